"""The generator of made-up pages with exact ground truth. It draws ink on a `Sheet`, and notes its shapes."""

from .demo import WORDS, synthesize

__all__ = ["WORDS", "synthesize"]
