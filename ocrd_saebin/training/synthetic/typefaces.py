"""The families of type in modern print, by the names of their font files."""

from .scripts import PLAIN_LATIN, Script
from .words import installed_font

COMPUTER_MODERN, TIMES, HELVETICA = "cmunrm", "NimbusRoman-Regular", "NimbusSans-Regular"
FAMILIES = {  # Each roman has its bold and its italic.
    COMPUTER_MODERN: ("cmunbx", "cmunti"),
    "cmunss": ("cmunsx", "cmunsi"),
    TIMES: ("NimbusRoman-Bold", "NimbusRoman-Italic"),
    HELVETICA: ("NimbusSans-Bold", "NimbusSans-Italic"),
    "NimbusSansNarrow-Regular": ("NimbusSansNarrow-Bold", "NimbusSansNarrow-Oblique"),
    "C059-Roman": ("C059-Bold", "C059-Italic"),
    "P052-Roman": ("P052-Bold", "P052-Italic"),
    "URWBookman-Light": ("URWBookman-Demi", "URWBookman-LightItalic"),
    "OldStandard-Regular": ("OldStandard-Bold", "OldStandard-Italic"),
    "NotoSans-Regular": ("NotoSans-Bold", "NotoSans-Italic"),
}
STOPS = (*",,,...:;)",)
ARTICLE = Script(
    PLAIN_LATIN.letters,
    " ".join([*[COMPUTER_MODERN] * 12, *[TIMES] * 8, HELVETICA, "P052-Roman", "C059-Roman"]),
    stops=STOPS,
)
MAGAZINE = Script(PLAIN_LATIN.letters, " ".join([HELVETICA, HELVETICA, TIMES, *FAMILIES]), stops=STOPS)


def bold(font: str) -> str:
    """Return the bold of a roman, or the font itself if it has none."""
    return FAMILIES[font][0] if font in FAMILIES and installed_font(FAMILIES[font][0]) else font


def italic(font: str) -> str:
    """Return the italic of a roman, or the font itself if it has none."""
    return FAMILIES[font][1] if font in FAMILIES and installed_font(FAMILIES[font][1]) else font
