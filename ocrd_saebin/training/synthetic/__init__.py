"""The generator of made-up pages with exact ground truth; docs/architecture.md says what each module does."""

from .demo import WORDS, synthesize

__all__ = ["WORDS", "synthesize"]
