"""What `binarize` and `segment` share: going through files and frames, and naming the results."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

import click

from ..errors import InputError
from ..imaging.decoding import MAX_MEGAPIXELS, ImageFile
from ..imaging.polarity import POLARITIES
from ..runtime.files import list_files, name_key
from ..runtime.memory import release_freed_memory
from . import options
from .output import Failures

common = options.together(
    click.argument("inputs", metavar="FILES_OR_DIRS...", nargs=-1, required=True, type=click.Path(path_type=Path)),
    click.option("-o", "--output", type=options.FOLDER, required=True, help="The folder for the results."),
    click.option("-m", "--model", default="default", show_default=True, help="An installed model's name, or a path."),
    click.option("--dpi", type=options.POSITIVE, help="The scans' resolution.  [default: from their metadata]"),
    click.option("--polarity", type=click.Choice(POLARITIES), default="auto", show_default=True),
    click.option("--max-megapixels", type=options.POSITIVE, default=MAX_MEGAPIXELS, show_default=True,
                 help="Refuse larger images."),
    options.hardware,
)  # fmt: skip


@dataclass(frozen=True)
class Item:
    image: ImageFile
    stem: Path  # of its results
    is_whole_file: bool  # as opposed to one frame of several

    def result(self, ending: str) -> Path:
        return self.stem.with_name(self.stem.name + ending)


def process_files(
    inputs: Sequence[Path], output: Path, max_megapixels: float, endings: Sequence[str], work: Callable[[Item], None]
) -> None:
    """Call `work` for each frame. Its results, `stem` plus one of `endings`, replace no input and no other result."""
    failures = Failures()
    stems: dict[Path, Path] = {}
    for given in inputs:
        with failures.noted():
            stems = _scans(given, output.resolve()) | stems
    stems = dict(sorted(stems.items()))
    shared = Counter(name_key(str(stem)) for stem in stems.values())
    taken = {name_key(str(path.resolve())) for path in stems}

    def claim(stem: Path) -> Path:
        candidate, number = stem, 1
        while taken & (names := {name_key(f"{candidate}{ending}") for ending in endings}):
            number += 1
            candidate = stem.with_name(f"{stem.name}_{number}")
        taken.update(names)
        return candidate

    def process(path: Path) -> None:
        stem = stems[path]
        if shared[name_key(str(stem))] > 1:
            stem = stem.with_name(f"{stem.name}_{path.suffix[1:]}")
        frames = ImageFile(path, max_megapixels=max_megapixels).frames()
        for number, frame in enumerate(frames, 1):
            own = claim(stem if len(frames) == 1 else stem.with_name(f"{stem.name}_{number:04d}"))
            with failures.noted():
                work(Item(ImageFile(path, frame, max_megapixels), own, len(frames) == 1))
            release_freed_memory()

    failures.each(stems, process, "processing")
    failures.finish()


def _scans(given: Path, output: Path) -> dict[Path, Path]:
    """Each file with the stem of its results, which mirror the subfolders."""
    if not given.is_dir():
        return {given.parent.resolve() / given.name: output / given.stem}
    if (folder := given.resolve()) == output:
        raise InputError(f"{given}: is also the output folder, where results would be taken for scans")
    files = list_files(folder, recursive=True)
    if folder in output.parents:
        files = [path for path in files if output not in path.parents]
    if not files:
        raise InputError(f"{given}: holds no images")
    return {path: output / path.relative_to(folder).with_suffix("") for path in files}
