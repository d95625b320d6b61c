"""Running the network at the scale and the contrast that a page's writing asks for."""

from collections.abc import Callable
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
from .maps import FAINT_BAND, STRIDE, Maps
from .networks import Networks
from .overview import softmax

USUAL_PIXELS = 1_000_000  # of the close view of a page that shows no writing to go by
MOST_PIXELS = 12_000_000
MOST_ZOOM = 3
LONGEST_SIDE = 16_000
SCALE_TOLERANCE = 1.3  # writing that is off by more than this factor gets another pass
MOST_PASSES = 5
SMALLISH, TINY = 0.85, 0.5  # times the usual height. The network takes tiny writing for smallish, but blurs its band
SHARP_BAND, BLURRED_BAND = 0.65, 0.54  # the mean of its probabilities above `WEAK_BAND`
WEAK_BAND = 0.3
DISTANCE = 3  # times smaller than the close view is the distant one
LARGISH = 1.6  # times the usual height: such a line calls for that view
PALE = 0.28  # ink that takes less of the paper's light is darkened to twice this
MOST_GAIN = 4
FAINTEST = 0.015  # of that light; fainter marks are not looked at
LEGIBLE = 0.95  # the vote for one way up
MORE_LEGIBLE = 0.1  # a lower vote will do if it leads the mirror image's by this much
FEWEST_SAMPLES = 12  # of the writing's size, to judge it


def predict(networks: Networks, pixels: Pixels, small: Pixels, inverted: bool) -> Maps:
    """The maps of a page, from its grey `pixels` and a `small` copy. One that seems blank gets a second look."""
    maps = _views(networks, pixels, small, inverted)
    if maps.shows(Label.TEXT, Label.DECORATION):
        return maps
    if (lifted := _with_faint_marks_lifted(maps.grey)) is None:
        return maps
    second = _views(networks, lifted, at_working_size(lifted), inverted=False)
    return second if _is_writing(networks, second) else maps


def _views(networks: Networks, pixels: Pixels, small: Pixels, inverted: bool) -> Maps:
    """The overview, then the close and perhaps the distant view."""
    overview = networks.overview(~small if inverted else small)

    def maps_of(grey: Pixels) -> Maps:
        return Maps(grey, networks.close(grey), overview)

    most = min(MOST_ZOOM, (MOST_PIXELS / pixels.size) ** 0.5, LONGEST_SIDE / max(pixels.shape))
    zoom = min(_first_zoom(overview, pixels.size), most)
    smallest = None
    for _ in range(MOST_PASSES):
        grey = reduced(pixels, scaled(pixels.shape, zoom))
        maps = maps_of(~grey if inverted else grey)
        smallest = smallest if smallest and smallest.grey.size <= grey.size else maps
        better = min(zoom / _size_of_writing(maps), most)
        if 1 / SCALE_TOLERANCE < better / zoom < SCALE_TOLERANCE:
            break
        zoom = better
    if smallest and _sharpness(maps) < BLURRED_BAND:
        maps = smallest  # that was no tiny writing, but grain
    if (darker := _darkened(maps)) is not None:
        clearer = maps_of(darker)
        maps = maps if _is_no_writing(networks, clearer) else clearer
    if _shows_large_writing(maps) or _is_unexplained(maps):
        return _with_distant_view(maps, maps_of)
    return maps


def _with_distant_view(maps: Maps, maps_of: Callable[[Pixels], Maps]) -> Maps:
    """That has one of its own if some writing is large even there, as a masthead is."""
    distant = maps_of(reduced(maps.grey, scaled(maps.grey.shape, 1 / DISTANCE)))
    return replace(maps, distant=_with_distant_view(distant, maps_of) if _shows_large_writing(distant) else distant)


def _shows_large_writing(maps: Maps) -> bool:
    """However faintly."""
    return bool((maps.logits[Planes.SIZE][maps.on_band(FAINT_BAND)] > np.log(LARGISH)).sum() >= FEWEST_SAMPLES)


def _is_unexplained(maps: Maps) -> bool:
    """Whether there is content without lines."""
    content, line = maps.classes[Label.TEXT :].sum(axis=0) > 0.5, LINE_HEIGHT // STRIDE
    return bool(opened(content & ~grown(maps.on_band(), 2 * line + 1), line).any())


def _first_zoom(overview: Floats, area: int) -> float:
    """From a page of this area to its close view, by the size of the writing in the overview."""
    sizes = overview[Planes.SIZE][overview[Planes.CLASS].argmax(axis=0) == Label.TEXT]
    if len(sizes) < FEWEST_SAMPLES:
        return (USUAL_PIXELS / area) ** 0.5
    return (overview[0].size * STRIDE**2 / area) ** 0.5 / _usual_size(sizes)


def _darkened(maps: Maps) -> Pixels | None:
    """The view with more contrast, if all its writing is so pale that parts of it might pass for bleed-through."""
    halved = maps.grey[::2, ::2]
    written = halved[maps.band[: halved.shape[0], : halved.shape[1]] > 0.4]
    if not len(written) or not maps.shows(Label.TEXT):
        return None
    ink, paper = np.percentile(written, [3, 90])
    if paper - ink > PALE * paper:
        return None
    gain = min(2 * PALE * paper / max(paper - ink, 1), MOST_GAIN)
    return cv2.LUT(maps.grey, np.clip(paper + gain * (np.arange(256) - paper), 0, 255).astype(np.uint8))


def _with_faint_marks_lifted(grey: Pixels) -> Pixels | None:
    """The view with its darkest marks as dark as ink, if it has any and they are pale."""
    paper = estimate_paper(grey, WIDEST_STROKE)
    darkness = darkness_against(grey, paper)
    grain, marks = np.percentile(darkness[::2, ::2], [50, 99.5])
    if not FAINTEST < marks - grain < PALE:
        return None
    return cv2.multiply(paper, 1 - (darkness - grain).clip(0) * np.float32(2 * PALE / (marks - grain)), dtype=cv2.CV_8U)


def _legibility(maps: Maps) -> float:
    """The lines' vote for one way up. Grain has none, and neither has the reverse side's writing."""
    votes = softmax(maps.logits[Planes.ROTATION][:, maps.on_band()])
    return float(votes.mean(axis=1).max()) if votes.shape[1] >= FEWEST_SAMPLES and maps.shows(Label.TEXT) else 0


def _legibility_in_a_mirror(networks: Networks, maps: Maps) -> float:
    grey = cv2.flip(maps.grey, 1)
    return _legibility(Maps(grey, networks.close(grey), maps.overview[..., ::-1]))


def _is_writing(networks: Networks, maps: Maps) -> bool:
    """A difficult hand is not clearly legible, but its band is sharp, and a mirror makes it worse."""
    if (legibility := _legibility(maps)) > LEGIBLE:
        return True
    return _sharpness(maps) >= BLURRED_BAND and legibility > _legibility_in_a_mirror(networks, maps) + MORE_LEGIBLE


def _is_no_writing(networks: Networks, maps: Maps) -> bool:
    """Grain gives a blurred band, and the reverse side is legible in a mirror. An unknown script is neither."""
    if _legibility(maps) > LEGIBLE:
        return False
    return _sharpness(maps) < BLURRED_BAND or _legibility_in_a_mirror(networks, maps) > LEGIBLE


def _sharpness(maps: Maps) -> float:
    band = maps.band[maps.band > WEAK_BAND]
    return float(band.sum() / max(len(band), 1))


def _size_of_writing(maps: Maps) -> float:
    """As `_usual_size`; 1 if there is too little to tell."""
    if len(sizes := maps.logits[Planes.SIZE][_written(maps)]) < FEWEST_SAMPLES:
        return 1
    if (size := _usual_size(sizes)) > SMALLISH:
        return size
    return size if _sharpness(maps) > SHARP_BAND else min(size, TINY)


def _written(maps: Maps) -> Mask:
    """Where lines are; or, if there are hardly any because the writing is on its side or tiny, where text is."""
    on_lines, on_text = maps.on_band(), maps.writing > 0.5
    return on_lines if on_lines.sum() > 0.05 * on_text.sum() else on_text


def _usual_size(sizes: Floats) -> float:
    """How many times `LINE_HEIGHT` the usual line is high. Large type gives more samples, so each counts for less."""
    sizes = sizes.clip(-np.log(LINE_HEIGHT), np.log(LINE_HEIGHT))
    return float(np.exp(weighted_median(sizes, np.exp(-sizes))))
