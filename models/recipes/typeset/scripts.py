"""The scripts that are set, with their letters and fonts."""

import re
import sys
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from ocrd_saebin.layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM


@dataclass(frozen=True)
class Script:
    letters: Sequence[str]  # the most frequent first
    fonts: str
    hands: str  # fonts that look written
    marks: str = ""  # accents and vowels, which follow a letter
    direction: str | None = None
    stretcher: str = ""  # draws a word out
    foreign: bool = False  # it stands for the scripts of which the network cannot know which way is up


KANA = "のにはをとてしたいなるかもりくうすまれこらきつさけあみおんそよやめせえろねほへひふわゆ"
KANJI = "人大日本一二三中山見出生時年行事上下子女国水心物思手前後家東西南北風花草木言道神天地之也者而不以為其有"
KANJI += "書学文長間門高金川田村町春秋冬夏雨雪海島鳥魚馬牛食飲酒茶衣着持来去帰聞読話語経義理衆縁願鏡臺徳朝"

LATIN = Script(
    "enitrasodhlucmgfwpbkvyz",
    """C059-Roman C059-Italic C059-Bold NimbusRoman-Regular NimbusRoman-Italic P052-Roman P052-Italic Blankenburg_UNZ1A
    Blankenburg_UNZ1A EBGaramond12-Regular EBGaramond12-Italic NimbusSans-Regular NimbusSans-Bold URWBookman-Light
    NimbusMonoPS-Regular OldStandard-Regular OldStandard-Italic DejaVuSerif""",
    "DancingScript-Regular Kristi Joscelyn-Regular Ecolier-court Breip KaushanScript-Regular Z003-MediumItalic",
)
ARABIC = Script(
    "اليمونهربتعفقدكسحأةجصىخشذطضزثغ",
    "Amiri-Regular Amiri-Bold Scheherazade-Regular Scheherazade-Bold NotoNaskhArabic-Regular",
    "Amiri-Slanted Amiri-Bold Lateef-Regular Lateef-SemiBold Lateef-ExtraBold Scheherazade-Regular",
    "\u064e\u064e\u0650\u064f\u0652\u0651\u064b",
    RIGHT_TO_LEFT,
    "\u0640",
)
PERSIAN = Script(
    "ایردنهومتبسشکزلگفخعقجپحچ", "NotoNastaliqUrdu-Regular", "NotoNastaliqUrdu-Regular", direction=RIGHT_TO_LEFT
)
HEBREW = Script(
    "יוהאלרבמתשנעםדכחקפסןגצ",
    "NotoSerifHebrew-Regular FrankRuehlCLM-Medium KeterYG-Medium",
    "NotoRashiHebrew-Regular StamAshkenazCLM StamSefaradCLM KeterYG-Medium",
    "\u05b7\u05b8\u05b4\u05b5\u05b6\u05b0\u05b9\u05bc",
    RIGHT_TO_LEFT,
)
GREEK = Script(
    "αοιετνσυρπκμλωηςάέίόὶὸῶῖἀἐδγχθφῆὰὴξβζψ",
    "NotoSerif-Regular EBGaramond12-Regular GFSBaskerville GFSPorson",
    "GFSPolyglot GFSGazis GFSSolomos GFSPorson OldStandard-Italic",
)
CYRILLIC = Script(
    "оеаинтсрвлкмдпуяыьгзбчйхж", "NotoSerif-Regular C059-Roman OldStandard-Regular", "OldStandard-Italic C059-Italic"
)
DEVANAGARI = Script("करतनसमहपलयवदजगबअशचभधथ", "NotoSerifDevanagari-Regular", "NotoSerifDevanagari-Bold", "ाािीेुंो्")
BRUSHES = (
    "KouzanBrushFontSousyo KouzanBrushFontSousyo kouzan-mouhitsu kouzan-mouhitsu-gyosho AoyagiKouzanT aoyagi-soseki"
)
JAPANESE = Script(KANA + KANJI, "NotoSerifCJK-Regular ipaexm KleeOne-SemiBold", BRUSHES, direction=TOP_TO_BOTTOM)
CHINESE = Script(KANJI, "NotoSerifCJK-Regular NotoSerifCJK-Bold ukai", f"ukai {BRUSHES}", direction=TOP_TO_BOTTOM)

# Bengali, Coptic, Ethiopic, Khmer, Myanmar, Sinhala and Tamil are left out, so that tests can meet a new script.
# The others are so many that the network cannot learn them by heart.
FOREIGN = """Armenian Avestan Balinese BassaVah Bhaiksuki Brahmi Buginese Carian CaucasianAlbanian Cham Cherokee Cypriot
Deseret Elbasan Elymaic Georgian Glagolitic Gothic Gujarati GunjalaGondi Gurmukhi HanifiRohingya Hanunoo Hatran
ImperialAramaic InscriptionalPahlavi InscriptionalParthian Javanese Kannada KayahLi Kharoshthi Khojki Khudawadi Lao
Limbu Lycian Lydian Mahajani Malayalam Mandaic Manichaean Marchen MasaramGondi Medefaidrin MeeteiMayek Miao Modi
Mongolian Mro Multani NKo Nabataean NewTaiLue Newa OlChiki OldHungarian OldPermic OldSogdian Oriya Osage Osmanya
PahawhHmong Palmyrene PauCinHau PsalterPahlavi Rejang Runic Samaritan Saurashtra Sharada Shavian Siddham Sogdian
SoraSompeng Soyombo Sundanese SylotiNagri Syriac Tagalog TaiLe TaiViet Telugu Thaana Thai Tifinagh Tirhuta Vai Wancho
WarangCiti Yi ZanabazarSquare"""


@cache
def _unicode_names() -> list[tuple[str, str]]:
    return [(sign, unicodedata.name(sign, "")) for sign in map(chr, range(sys.maxunicode // 8))]


def foreign(name: str) -> Script:
    """The script that Unicode and Noto know by this name."""
    prefix = re.sub("(?<=[a-z])(?=[A-Z])", " ", name).upper() + " "
    signs = [sign for sign, its_name in _unicode_names() if its_name.startswith(prefix)]
    letters = [sign for sign in signs if unicodedata.category(sign) in ("Lo", "Ll")][:45]
    marks = [sign for sign in signs if unicodedata.category(sign) in ("Mn", "Mc")][:12]
    return Script(letters, f"NotoSans{name}-Regular", f"NotoSans{name}-Regular", "".join(marks), foreign=True)
