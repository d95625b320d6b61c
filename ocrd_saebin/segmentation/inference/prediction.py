"""Running the network at the scale and the contrast that a page's writing asks for."""

from dataclasses import replace

import cv2
import numpy as np

from ...imaging.classmaps import at_working_size
from ...imaging.masks import grown, opened
from ...imaging.paper import WIDEST_STROKE, darkness_against, estimate_paper
from ...imaging.pixels import Floats, Mask, Pixels, reduced, scaled
from ...layout import Label
from ...networks.planes import LINE_HEIGHT, Planes
from ..medians import weighted_median
from .maps import LEGIBLE, STRIDE, Maps
from .networks import Passes
from .overview import softmax

USUAL_PIXELS = 1_000_000  # The area of the first close view if the overview shows no writing to take the scale from.
MOST_PIXELS = 12_000_000  # The largest area of a close view.
MOST_ZOOM = 3  # A page is enlarged by no more than this factor.
LONGEST_SIDE = 16_000  # The longest side of a close view, in pixels.
SCALE_TOLERANCE = 1.3  # If the writing is off `LINE_HEIGHT` by more than this factor, the page is scaled again.
MOST_SCALES = 3  # A page is predicted at no more than this many scales.
SMALLISH = 0.85  # Writing that is predicted below this share of `LINE_HEIGHT` may in truth be much smaller.
TINY = 0.5  # The share of `LINE_HEIGHT` that is assumed for small writing whose band is not sharp.
SHARP_BAND = 0.65  # Above this `_sharpness`, the predicted size of the writing is trusted.
BLURRED_BAND = 0.54  # Below this `_sharpness`, the band shows the paper's grain and no lines.
FAINT_BAND = 0.12  # The lowest probability of the band that counts as a trace of a line.
WEAK_BAND = 0.3  # Lower probabilities of the band do not count for its `_sharpness`.
DISTANCE = 3  # The distant view, in which headlines are found, is this many times smaller than the close view.
LARGISH = 1.6  # Writing of this many times `LINE_HEIGHT` calls for the distant view.
PALE = 0.28  # Ink that absorbs less than this share of the paper's light is darkened until it absorbs twice that.
DARKEST_BLEED_THROUGH = 0.35  # Most of the bleed-through on a page absorbs less than this share of the light.
MOST_GAIN = 4  # The contrast of pale writing is raised by no more than this factor.
FAINTEST = 0.015  # Marks that absorb less than this share of the paper's light are ignored.
MORE_LEGIBLE = 0.1  # Marks are also writing if their `_legibility` exceeds that of their mirror image by this much.
MIRRORED = 0.975  # Marks are surely bleed-through only above this `_legibility` in a mirror.
FEWEST_SAMPLES = 12  # Fewer pixels of a map than these say nothing about the size or the direction of writing.


def predict(passes: Passes, pixels: Pixels, small: Pixels, inverted: bool) -> tuple[Maps, Pixels]:
    """Return the maps of a page, given its grey `pixels` and a `small` copy, and the copy that the overview saw.

    A page that seems blank is predicted again with its faint marks darkened. `inverted` says that it is a negative.
    """
    small = ~small if inverted else small
    maps = _at_scale(passes, pixels, small, inverted, MOST_SCALES)
    if maps.shows(Label.TEXT, Label.DECORATION):
        return _clearest(passes, maps), small
    if (lifted := _with_faint_marks_lifted(maps.grey)) is None:
        return maps, small
    small_lifted = at_working_size(lifted)
    second = _at_scale(passes, lifted, small_lifted, False, min(MOST_SCALES, passes.left - 2))
    return (second, small_lifted) if _is_writing(passes, second) else (maps, small)


def _clearest(passes: Passes, maps: Maps) -> Maps:
    """Return the maps of the darkened page if its writing is pale, unless that proves to be bleed-through or grain.

    Bleed-through is legible in a mirror, and grain gives a blurred band. An unknown script seldom does either.
    """
    if not len(written := _greys_on_lines(maps)):
        return maps
    darkest, ink, paper = np.percentile(written, [3, 15, 90])
    if paper - ink > DARKEST_BLEED_THROUGH * paper:
        return maps
    is_pale = paper - darkest <= PALE * paper and maps.shows(Label.TEXT)
    clearer = passes.maps(_darkened(maps.grey, darkest, paper), maps.overview) if is_pale else maps
    if (legibility := _legibility(clearer)) > LEGIBLE:
        return clearer
    if (in_a_mirror := _legibility_in_a_mirror(passes, clearer)) > max(MIRRORED, legibility + MORE_LEGIBLE):
        return replace(maps, shows_reverse=True)
    return clearer if _sharpness(clearer) > (SHARP_BAND if in_a_mirror > LEGIBLE else BLURRED_BAND) else maps


def _at_scale(passes: Passes, pixels: Pixels, small: Pixels, inverted: bool, tries: int) -> Maps:
    """Return the maps at the scale that brings the page's usual line to `LINE_HEIGHT`, or at the last that it tries."""
    overview = passes.overview(small)
    most = min(MOST_ZOOM, (MOST_PIXELS / pixels.size) ** 0.5, LONGEST_SIDE / max(pixels.shape))
    zoom = min(_first_zoom(overview, pixels.size), most)
    smallest = None
    for _ in range(tries):
        grey = reduced(pixels, scaled(pixels.shape, zoom))
        maps = passes.maps(~grey if inverted else grey, overview)
        smallest = smallest if smallest and smallest.grey.size <= grey.size else maps
        better = min(zoom / _size_of_writing(maps), most)
        if 1 / SCALE_TOLERANCE < better / zoom < SCALE_TOLERANCE:
            break
        zoom = better
    # With a blurred band, what passed for tiny writing and was enlarged is only grain.
    return smallest if smallest and _sharpness(maps) < BLURRED_BAND else maps


def with_distant_view(passes: Passes, maps: Maps, is_distant: bool = False) -> Maps:
    """Return the maps with those of a smaller view, if they hint at headlines. That view may get one in turn."""
    if not (passes.left and (_shows_large_writing(maps) or (not is_distant and _is_unexplained(maps)))):
        return maps
    distant = passes.maps(reduced(maps.grey, scaled(maps.grey.shape, 1 / DISTANCE)), maps.overview)
    return replace(maps, distant=with_distant_view(passes, distant, is_distant=True))


def _shows_large_writing(maps: Maps) -> bool:
    """Return whether there is even a faint trace of a line that is much higher than usual."""
    return bool((maps.logits[Planes.SIZE][maps.on_band(FAINT_BAND)] > np.log(LARGISH)).sum() >= FEWEST_SAMPLES)


def _is_unexplained(maps: Maps) -> bool:
    """Return whether a patch of text or decoration has no line near it, as very large letters do not."""
    content, line = maps.classes[Label.TEXT :].sum(axis=0) > 0.5, LINE_HEIGHT // STRIDE
    return bool(opened(content & ~grown(maps.on_band(), 2 * line + 1), line).any())


def _first_zoom(overview: Floats, area: int) -> float:
    """Return the zoom from a page of this area to its close view, by the size of the writing in the overview."""
    sizes = overview[Planes.SIZE][overview[Planes.CLASS].argmax(axis=0) == Label.TEXT]
    if len(sizes) < FEWEST_SAMPLES:
        return (USUAL_PIXELS / area) ** 0.5
    return (overview[0].size * STRIDE**2 / area) ** 0.5 / _usual_size(sizes)


def _greys_on_lines(maps: Maps) -> Pixels:
    halved = maps.grey[::2, ::2]
    return halved[maps.band[: halved.shape[0], : halved.shape[1]] > 0.4]


def _darkened(grey: Pixels, ink: float, paper: float) -> Pixels:
    """Return the close view with more contrast, given the grey values of its ink and its paper."""
    gain = min(2 * PALE * paper / max(paper - ink, 1), MOST_GAIN)
    return cv2.LUT(grey, np.clip(paper + gain * (np.arange(256) - paper), 0, 255).astype(np.uint8))


def _with_faint_marks_lifted(grey: Pixels) -> Pixels | None:
    """Return the view with its darkest marks as dark as ink, or None if it has no marks or dark ones."""
    paper = estimate_paper(grey, WIDEST_STROKE)
    darkness = darkness_against(grey, paper)
    grain, marks = np.percentile(darkness[::2, ::2], [50, 99.5])
    if not FAINTEST < marks - grain < PALE:
        return None
    return cv2.multiply(paper, 1 - (darkness - grain).clip(0) * np.float32(2 * PALE / (marks - grain)), dtype=cv2.CV_8U)


def _legibility(maps: Maps) -> float:
    """Return the share of the lines' votes for the likeliest way up. It is low for grain and mirrored writing."""
    votes = softmax(maps.logits[Planes.ROTATION][:, maps.on_band()])
    return float(votes.mean(axis=1).max()) if votes.shape[1] >= FEWEST_SAMPLES and maps.shows(Label.TEXT) else 0


def _legibility_in_a_mirror(passes: Passes, maps: Maps) -> float:
    """Return the `_legibility` of the mirrored page, which is high for bleed-through."""
    return _legibility(passes.maps(cv2.flip(maps.grey, 1), maps.overview[..., ::-1]))


def _is_writing(passes: Passes, maps: Maps) -> bool:
    """Return whether the marks are surely writing.

    A difficult hand is not clearly legible, but its band is sharp, and it is less legible in a mirror.
    """
    if (legibility := _legibility(maps)) > LEGIBLE:
        return True
    return _sharpness(maps) >= BLURRED_BAND and legibility > _legibility_in_a_mirror(passes, maps) + MORE_LEGIBLE


def _sharpness(maps: Maps) -> float:
    """Return the mean probability on the band. It is high where the network is sure of the lines."""
    band = maps.band[maps.band > WEAK_BAND]
    return float(band.sum() / max(len(band), 1))


def _size_of_writing(maps: Maps) -> float:
    """Return the usual line's height as a multiple of `LINE_HEIGHT`, or 1 if there is too little writing."""
    if len(sizes := maps.logits[Planes.SIZE][_written(maps)]) < FEWEST_SAMPLES:
        return 1
    if (size := _usual_size(sizes)) > SMALLISH:
        return size
    return size if _sharpness(maps) > SHARP_BAND else min(size, TINY)


def _written(maps: Maps) -> Mask:
    """Return the mask of the lines, or of the text if it has hardly any lines because it is tiny or sideways."""
    on_lines, on_text = maps.on_band(), maps.writing > 0.5
    return on_lines if on_lines.sum() > 0.05 * on_text.sum() else on_text


def _usual_size(sizes: Floats) -> float:
    """Return the usual height as a multiple of `LINE_HEIGHT`, given the logarithm of that for each pixel.

    Large type covers more pixels, so each of them counts for less.
    """
    sizes = sizes.clip(-np.log(LINE_HEIGHT), np.log(LINE_HEIGHT))
    return float(np.exp(weighted_median(sizes, np.exp(-sizes))))
