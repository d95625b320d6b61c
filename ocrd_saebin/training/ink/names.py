"""The names of the losses and augmentations, which the command line lists without importing torch."""

from enum import StrEnum


class Loss(StrEnum):
    KEEPING = "keeping"
    BALANCED = "balanced"
    COMBINED = "cross-entropy+f-measure"
    F_MEASURE = "f-measure"
    CROSS_ENTROPY = "cross-entropy"
    STATIC = "static"
    DYNAMIC = "dynamic"
    DISTILLATION = "distillation"


class Augmentation(StrEnum):
    EVERYTHING = "everything"
    LETTERING = "everything+lettering"  # Another name for `everything`, which users' scripts may hold.
    SCRIPTS = "everything+scripts"  # Another name for `everything`, which users' scripts may hold.
    FLIP_SCALE = "flip-scale"
    NONE = "none"
