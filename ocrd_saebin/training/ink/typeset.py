"""Random type with exact ground truth: the stops, accents, numerals and large letters that the contests lack."""

from functools import cache
from string import ascii_lowercase, ascii_uppercase, digits
from typing import cast

import cv2
import numpy as np
from numpy.random import Generator
from PIL import Image, ImageDraw, ImageFont

from ...imaging.pixels import Floats, Pixels, resize
from ..textures import clouds, log_uniform

SPECIMENS, FEWER_SPECIMENS, SPECIMEN_SIDE = 1000, 400, 640
LARGE, TEXT_SIZES, LARGE_SIZES = 0.45, (22, 80), (80, 500)  # the share of large type; pixels to the em
NUMBERS, FIGURE_SIZES = 0.85, (20, 90)  # the share of lone figures that are no words; pixels to the em
LATIN = 3 * "aeiilnrstu" + 2 * ascii_lowercase + "éèàîüöçñ"
MARKS = [*".,.,:;:'’!?-–=*«»()/", "...", " . . . . .", " :", ' "']
# By file name, with their letters. Those that are not installed are left out.
FACES = {
    **dict.fromkeys(
        """C059-Roman.otf C059-Bold.otf C059-Italic.otf P052-Roman.otf P052-Italic.otf NimbusRoman-Regular.otf
        NimbusRoman-Bold.otf NimbusMonoPS-Regular.otf NimbusMonoPS-Bold.otf NimbusSans-Bold.otf URWBookman-Demi.otf
        Z003-MediumItalic.otf DejaVuSansMono.ttf DejaVuSerif-Bold.ttf NotoSerifDisplay-Bold.ttf
        Blankenburg_UNZ1A.ttf""".split(),
        LATIN,
    ),
    "NotoSerif-Regular.ttf": "αβγδεζηθικλμνξοπρστυφχψωάέήίῶῆ",
    "DejaVuSerif.ttf": "абвгдеёжзийклмнопрстуфхцчшщыюя",
    "NotoNaskhArabic-Regular.ttf": "ابتثجحخدذرزسشصضطظعغفقكلمنهويَُِ",
    "NotoSerifHebrew-Regular.ttf": "אבגדהוזחטיכלמנסעפצקרשתִֵָּ",
    "NotoSerifDevanagari-Regular.ttf": "कखगचजटडतदनपबमयरलवसहािीुें",
    "NotoNastaliqUrdu-Regular.ttf": "ابپتثجچحخدذرزسشصضطعغفقکگلمنوہیے",
    "NotoRashiHebrew-Regular.ttf": "אבגדהוזחטיכלמנסעפצקרשתִֵָּ",
    "NotoSansSyriac-Regular.ttf": "ܐܒܓܕܗܘܙܚܛܝܟܠܡܢܣܥܦܨܩܪܫܬܸܼܲܵ̈",
    "NotoSerifArmenian-Regular.ttf": "աբգդեզէըթժիլխծկհձղճմյնշոչպջռսվտրց՝՛",
    "NotoSerifGeorgian-Regular.ttf": "აბგდევზთიკლმნოპჟრსტუფქღყშჩცძწჭხ",
    "NotoSerifThai-Regular.ttf": "กขคงจชดตทนบปผพมยรลวสหอะัาิีุู่้",
    "NotoSansThai-Regular.ttf": "กขคงจชดตทนบปผพมยรลวสหอะัาิีุู่้",
    "NotoKufiArabic-Regular.ttf": "ابتثجحخدذرزسشصضطظعغفقكلمنهويَُِ",
    "NotoSansHebrew-Regular.ttf": "אבגדהוזחטיכלמנסעפצקרשתִֵָּ",
    "NotoSerifTamil-Regular.ttf": "கசடதபறயரலவனமாிீு்்",
    "NotoSerifTelugu-Regular.ttf": "కగచటడతదనపబమయరలవసాిీుెం",
    "NotoSerifTibetan-Regular.ttf": "ཀཁགངཅཆཇཏདནཔབམཚཞཡརལསཧིེོུ་་་",
}
ALL_FACES, LATIN_FACES = tuple(FACES), tuple(name for name, letters in FACES.items() if letters == LATIN)
GROTESQUES = (
    *("NimbusSans-Regular.otf", "NimbusSans-Bold.otf", "NimbusSansNarrow-Bold.otf"),
    *("URWGothic-Demi.otf", "DejaVuSans.ttf", "DejaVuSansMono.ttf"),
)

Faces = tuple[str, ...]


def window(rng: Generator, side: int, faces: Faces = ALL_FACES, one_face: bool = False) -> tuple[Floats, Floats]:
    """How much of each pixel the type covers, and a tone from 0 to 1 that changes between lines, words or letters.

    With `one_face` it is all text of one script, so that no Latin line shows which way round the others are.
    """
    count = SPECIMENS if faces == ALL_FACES and not one_face else FEWER_SPECIMENS
    planes = _specimen(int(rng.integers(count)), faces, one_face)
    span = min(round(side * log_uniform(rng, 0.9, 1.6)), SPECIMEN_SIDE)
    top, left = rng.integers(SPECIMEN_SIDE - span + 1, size=2)
    part = resize(planes[top : top + span, left : left + span], side, side) / np.float32(255)
    return np.ascontiguousarray(part[..., 0]), np.ascontiguousarray(part[..., 1])


def figure(rng: Generator) -> Floats:
    """The cover of a short number, or now and then of a short word. Half of them lean and waver, as if written."""
    cover = _figure(int(rng.integers(SPECIMENS))) / np.float32(255)
    if rng.random() < 0.5:
        return cover
    size = len(cover)
    cover = np.pad(cover, ((2, 2), (size // 3, size // 3)))
    rows, columns = np.indices(cover.shape, np.float32)
    across, down = (np.float32(0.025 * size) * clouds(rng, cover.shape, size / 2) for _ in range(2))
    return cv2.remap(cover, columns + across + rng.uniform(0, 0.5) * (rows - size / 2), rows + down, cv2.INTER_LINEAR)


@cache
def _figure(number: int) -> Pixels:
    rng = np.random.default_rng(number)
    is_number = rng.random() < NUMBERS
    faces = _installed(LATIN_FACES if is_number else ALL_FACES)
    face, letters = faces[rng.integers(len(faces))]
    signs = digits if is_number else letters[:20]
    text, size = "".join(rng.choice(list(signs), rng.choice([1, 1, 1, 2, 3]))), log_uniform(rng, *FIGURE_SIZES)
    font, bolder = face.font_variant(size=size), round(size * max(rng.uniform(-0.06, 0.08), 0))
    left, top, right, bottom = map(int, font.getbbox(text, stroke_width=bolder))
    cover = Image.new("L", (right - left + 4, bottom - top + 4))
    ImageDraw.Draw(cover).text((2 - left, 2 - top), text, 255, font, stroke_width=bolder)
    return np.asarray(cover)


@cache
def _installed(names: Faces) -> list[tuple[ImageFont.FreeTypeFont, str]]:
    found = [(font, FACES.get(name, LATIN)) for name in names if (font := installed_font(name))]
    return [(pillows_font(), ascii_lowercase), *found]


def installed_font(name: str) -> ImageFont.FreeTypeFont | None:
    try:
        return ImageFont.truetype(name)
    except OSError:
        return None


def pillows_font() -> ImageFont.FreeTypeFont:
    """It is always there."""
    return cast(ImageFont.FreeTypeFont, ImageFont.load_default(10))


@cache
def _specimen(number: int, names: Faces, one_face: bool) -> Pixels:
    """The cover and the tone of a square full of lines."""
    rng = np.random.default_rng(number)
    cover, tone = (Image.new("L", (SPECIMEN_SIDE, SPECIMEN_SIDE), value) for value in (0, 255))
    usual_size, leading, by_line = log_uniform(rng, *TEXT_SIZES), rng.uniform(1.1, 1.9), rng.random() < 0.5
    faces, large, y = _installed(names), rng.random() < LARGE, -rng.uniform(0, usual_size)
    if one_face:
        faces, large = [faces[number % len(faces)]], False
    while y < SPECIMEN_SIDE:
        face, letters = faces[rng.integers(len(faces))]
        size = rng.uniform(*LARGE_SIZES) if large and rng.random() < 0.6 else usual_size
        font, x, shade = face.font_variant(size=size), -rng.uniform(0, size), _shade(rng)
        bolder = 0 if size == usual_size else round(size * rng.uniform(0, 0.04))
        while x < SPECIMEN_SIDE:
            word, shade = _word(rng, letters), shade if by_line else _shade(rng)
            ImageDraw.Draw(cover).text((x, y), word, 255, font, stroke_width=bolder)
            ImageDraw.Draw(tone).text((x, y), word, shade, font, stroke_width=bolder + 4)
            x += font.getlength(word) + size * (0.35 if rng.random() < 0.85 else rng.uniform(1, 6))
        y += size * (leading if size == usual_size else 1.1)
    return np.dstack([np.asarray(cover), np.asarray(tone)])


def _shade(rng: Generator) -> int:
    return 255 if rng.random() < 0.45 else int(rng.integers(100))


def _word(rng: Generator, letters: str) -> str:
    if latin := letters[0] == "a":
        letters = [letters, ascii_uppercase, digits][rng.choice(3, p=(0.75, 0.12, 0.13))]
    word = "".join(rng.choice(list(letters), rng.integers(1, 8)))
    return word + str(rng.choice(MARKS)) if latin and rng.random() < 0.55 else word
