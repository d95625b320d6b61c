"""The scripts that are set, with their letters and the names of their font files, which `make deps-fonts` installs."""

import re
import sys
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

from ...layout import RIGHT_TO_LEFT, TOP_TO_BOTTOM


@dataclass(frozen=True)
class Script:
    letters: str  # The most frequent come first.
    fonts: str  # These fonts look printed.
    hands: str = ""  # These fonts look handwritten.
    marks: str = ""  # Accents and vowel signs, which follow a letter.
    stops: Sequence[str] = ()  # Punctuation that all its fonts have.
    direction: str | None = None
    stretcher: str = ""  # A sign that draws a word out, like the Arabic kashida.
    foreign: bool = False  # Whether the segmenter is to learn that it cannot tell which way is up in it.
    titles: str = ""  # The fonts of headings, if they are not those of the text.
    spaces: tuple[float, float] = 0.27, 0.42  # The range of its word spaces in print, in ems.

    @property
    def is_latin(self) -> bool:
        return "e" in self.letters


PILLOWS_FONT = "Aileron"  # It comes with Pillow, and so is there on every machine.
STOPS = (*".,.,:;:'!?-=*()/", "...", " . . . . .", " :", ' "')
PLAIN_LATIN = Script("enitrasodhlucmgfwpbkvyzxqj", PILLOWS_FONT, stops=STOPS)
LATIN = Script(
    PLAIN_LATIN.letters + "éèàîüöçñ",
    """C059-Roman C059-Italic C059-Bold NimbusRoman-Regular NimbusRoman-Italic NimbusRoman-Bold P052-Roman P052-Italic
    Blankenburg_UNZ1A Blankenburg_UNZ1A EBGaramond12-Regular EBGaramond12-Italic NimbusSans-Regular NimbusSans-Bold
    URWBookman-Light URWBookman-Demi NimbusMonoPS-Regular NimbusMonoPS-Bold OldStandard-Regular OldStandard-Italic
    DejaVuSerif DejaVuSerif-Bold DejaVuSansMono NotoSerifDisplay-Bold Z003-MediumItalic""",
    "DancingScript-Regular Kristi Joscelyn-Regular Ecolier-court Breip KaushanScript-Regular Z003-MediumItalic",
    stops=(*STOPS, *"’–«»"),
)
PLAIN_STOPS = ".,.,.,:;-)"
MODERN = Script(
    PLAIN_LATIN.letters,
    """LiberationSerif-Regular LiberationSerif-Regular NimbusRoman-Regular LiberationSans-Regular NimbusSans-Regular
    LiberationSansNarrow-Regular Carlito-Regular C059-Roman C059-Roman P052-Roman DejaVuSans DejaVuSerif
    NotoSans-Regular NotoSerif-Regular URWBookman-Light""",
    LATIN.hands,
    stops=PLAIN_STOPS,
    titles="""LiberationSerif-Bold LiberationSans-Bold NimbusSansNarrow-Bold Carlito-Bold C059-Bold P052-Bold
    DejaVuSans-Bold NotoSerif-Bold LiberationSerif-Italic LiberationSans-Regular""",
)
ANTIQUA = replace(
    MODERN,
    fonts="C059-Roman OldStandard-Regular OldStandard-Regular NimbusRoman-Regular EBGaramond12-Regular P052-Roman",
    titles="""OldStandard-Bold OldStandard-Regular C059-Bold NotoSerifDisplay-Bold NimbusSansNarrow-Bold URWBookman-Demi
    DejaVuSerifCondensed-Bold NimbusSans-Bold Blankenburg_UNZ1A Gamaliel""",
)
BLACKLETTER = replace(
    MODERN, fonts="Blankenburg_UNZ1A Gamaliel", titles="Blankenburg_UNZ1A Gamaliel " * 3 + "C059-Bold NimbusSans-Bold"
)
TYPEWRITER = replace(
    MODERN,
    fonts="""GNUTypewriter GNUTypewriter NimbusMonoPS-Regular NimbusMonoPS-Bold LiberationMono-Regular
    DejaVuSansMono""",
    titles="",
    spaces=(0.65, 0.8),
)
DOT_MATRIX = replace(TYPEWRITER, fonts="DejaVuSansMono DejaVuSansMono LiberationMono-Regular")
GROTESQUES = "NimbusSans-Regular NimbusSans-Bold NimbusSansNarrow-Bold URWGothic-Demi DejaVuSans DejaVuSansMono"
ARABIC = Script(
    "اليمونهربتعفقدكسحأةجصىخشذطضزثغ",
    """Amiri-Regular Amiri-Bold Scheherazade-Regular Scheherazade-Bold NotoNaskhArabic-Regular NotoKufiArabic-Regular
    NotoSansArabic-Regular""",
    "Amiri-Slanted Amiri-Bold Lateef-Regular Lateef-SemiBold Lateef-ExtraBold Scheherazade-Regular",
    marks="\u064e\u064e\u0650\u064f\u0652\u0651\u064b",
    direction=RIGHT_TO_LEFT,
    stretcher="\u0640",
)
NASTALIQ = "NotoNastaliqUrdu-Regular"
PERSIAN = Script("ایردنهومتبسشکزلگفخعقجپحچ", NASTALIQ, NASTALIQ, direction=RIGHT_TO_LEFT)
HEBREW = Script(
    "יוהאלרבמתשנעםדכחקפסןגצ",
    "NotoSerifHebrew-Regular NotoSansHebrew-Regular NotoRashiHebrew-Regular FrankRuehlCLM-Medium KeterYG-Medium",
    "NotoRashiHebrew-Regular StamAshkenazCLM StamSefaradCLM KeterYG-Medium",
    marks="\u05b7\u05b8\u05b4\u05b5\u05b6\u05b0\u05b9\u05bc",
    direction=RIGHT_TO_LEFT,
)
# Modern print has no vowel signs, and draws no words out.
PRINTED_ARABIC = Script(
    ARABIC.letters,
    "Amiri-Regular Scheherazade-Regular NotoNaskhArabic-Regular NotoSansArabic-Regular DejaVuSans Lateef-Regular",
    direction=RIGHT_TO_LEFT,
    titles="Amiri-Bold NotoKufiArabic-Bold NotoNaskhArabic-Bold NotoSansArabic-Bold",
)
PRINTED_PERSIAN = replace(PRINTED_ARABIC, letters=PERSIAN.letters)
PRINTED_HEBREW = Script(
    HEBREW.letters,
    """FrankRuehlCLM-Medium DavidCLM-Medium HadasimCLM-Regular MiriamCLM-Book NotoSerifHebrew-Regular
    NotoSansHebrew-Regular DejaVuSans LiberationSans-Regular LiberationSerif-Regular""",
    direction=RIGHT_TO_LEFT,
    titles="FrankRuehlCLM-Bold DavidCLM-Bold NachlieliCLM-Bold NotoSansHebrew-Bold",
)
GREEK = Script(
    "αοιετνσυρπκμλωηςάέίόὶὸῶῖἀἐδγχθφῆὰὴξβζψ",
    "NotoSerif-Regular EBGaramond12-Regular GFSBaskerville GFSPorson",
    "GFSPolyglot GFSGazis GFSSolomos GFSPorson OldStandard-Italic",
    stops=",.",
)
CYRILLIC = Script(
    "оеаинтсрвлкмдпуяыьгзбчйхжшюцщфё",
    "NotoSerif-Regular C059-Roman OldStandard-Regular DejaVuSerif",
    "OldStandard-Italic C059-Italic",
    stops=",.",
)
DEVANAGARI = Script("करतनसमहपलयवदजगबअशचभधथ", "NotoSerifDevanagari-Regular", "NotoSerifDevanagari-Bold", "ाािीेुंो्")
TIBETAN = Script("་ཀཁགངཅཆཇཏདནཔབམཚཞཡརལསཧ", "NotoSerifTibetan-Regular", marks="ིེོུ")

KANA = "のにはをとてしたいなるかもりくうすまれこらきつさけあみおんそよやめせえろねほへひふわゆ"
KANJI = "人大日本一二三中山見出生時年行事上下子女国水心物思手前後家東西南北風花草木言道神天地之也者而不以為其有"
KANJI += "書学文長間門高金川田村町春秋冬夏雨雪海島鳥魚馬牛食飲酒茶衣着持来去帰聞読話語経義理衆縁願鏡臺徳朝"
BRUSHES = """KouzanBrushFontSousyo KouzanBrushFontSousyo kouzan-mouhitsu kouzan-mouhitsu-gyosho AoyagiKouzanT
aoyagi-soseki"""
JAPANESE = Script(KANA + KANJI, "NotoSerifCJK-Regular ipaexm KleeOne-SemiBold", BRUSHES, direction=TOP_TO_BOTTOM)
CHINESE = Script(KANJI, "NotoSerifCJK-Regular NotoSerifCJK-Bold ukai", f"ukai {BRUSHES}", direction=TOP_TO_BOTTOM)

# These scripts are so many that a network cannot learn them by heart. Bengali, Coptic, Ethiopic, Khmer, Myanmar,
# Sinhala and Tamil are left out, so that the tests can show it a script that it has never seen.
FOREIGN = """Armenian Avestan Balinese BassaVah Bhaiksuki Brahmi Buginese Carian CaucasianAlbanian Cham Cherokee Cypriot
Deseret Elbasan Elymaic Georgian Glagolitic Gothic Gujarati GunjalaGondi Gurmukhi HanifiRohingya Hanunoo Hatran
ImperialAramaic InscriptionalPahlavi InscriptionalParthian Javanese Kannada KayahLi Kharoshthi Khojki Khudawadi Lao
Limbu Lycian Lydian Mahajani Malayalam Mandaic Manichaean Marchen MasaramGondi Medefaidrin MeeteiMayek Miao Modi
Mongolian Mro Multani NKo Nabataean NewTaiLue Newa OlChiki OldHungarian OldPermic OldSogdian Oriya Osage Osmanya
PahawhHmong Palmyrene PauCinHau PsalterPahlavi Rejang Runic Samaritan Saurashtra Sharada Shavian Siddham Sogdian
SoraSompeng Soyombo Sundanese SylotiNagri Syriac Tagalog TaiLe TaiViet Telugu Thaana Thai Tifinagh Tirhuta Vai Wancho
WarangCiti Yi ZanabazarSquare""".split()


def foreign(name: str, style: str = "Sans") -> Script:
    """Return the script that Unicode and the Noto fonts know by this name."""
    prefix = re.sub("(?<=[a-z])(?=[A-Z])", " ", name).upper() + " "
    signs = re.findall(f"\n{prefix}.*(.)", _unicode_names())
    letters = [sign for sign in signs if unicodedata.category(sign) in ("Lo", "Ll")][:45]
    marks = [sign for sign in signs if unicodedata.category(sign) in ("Mn", "Mc")][:12]
    font = f"Noto{style}{name}-Regular"
    direction = RIGHT_TO_LEFT if unicodedata.bidirectional(letters[0]) in ("R", "AL") else None
    return Script("".join(letters), font, font, "".join(marks), direction=direction, foreign=True)


@cache
def _unicode_names() -> str:
    """Return a line for each sign of Unicode's first two planes, with its name and then the sign itself."""
    return "\n".join(unicodedata.name(sign, "") + sign for sign in map(chr, range(sys.maxunicode // 8)))
