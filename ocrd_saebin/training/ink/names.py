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


class Augmentation(StrEnum):
    SCRIPTS = "everything+scripts"
    LETTERING = "everything+lettering"
    EVERYTHING = "everything"
    PALE = "damage+rules+pale"
    SEPARATORS = "damage+rules"
    DEGRADATION = "damage"
    FLIP_SCALE = "flip-scale"
    NONE = "none"
