"""A plugin for OCRmyPDF: `ocrmypdf --plugin ocrd_saebin.ocrmypdf in.pdf out.pdf`. These are its hooks."""

from argparse import ArgumentParser
from pathlib import Path

from .clipping import unclip_text_layers

OLDEST_OCRMYPDF = (17, 13)  # as in pyproject.toml
INSTALL = (
    "this plugin needs OCRmyPDF {}.{} or later: run `pip install -c constraints.txt '.[ocrmypdf]'` "
    "in the folder of ocrd_saebin"
).format(*OLDEST_OCRMYPDF)

try:
    import ocrmypdf
except ModuleNotFoundError as error:
    raise ImportError(INSTALL) from error
if tuple(map(int, ocrmypdf.__version__.split(".")[:2])) < OLDEST_OCRMYPDF:
    raise ImportError(INSTALL)


@ocrmypdf.hookimpl
def add_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("ocrd_saebin", "Binarization and segmentation before Tesseract")
    for task in ("binarize", "segment"):
        group.add_argument(
            f"--saebin-{task}-model",
            metavar="MODEL",
            help=f"The model to {task} with: the name of an installed one, or a path. By default the bundled one.",
        )
    group.add_argument(
        "--saebin-no-tables",
        action="store_true",
        help="Look for no tables, so that their columns are read one after the other and not row by row.",
    )


@ocrmypdf.hookimpl
def check_options(options: ocrmypdf.OcrOptions) -> None:
    if options.pdf_renderer == "sandwich":
        raise ocrmypdf.BadArgsError(
            "--pdf-renderer sandwich has Tesseract find the lines itself: leave out either it or the plugin ocrd_saebin"
        )


@ocrmypdf.hookimpl
def get_ocr_engine(options: ocrmypdf.OcrOptions | None) -> ocrmypdf.OcrEngine | None:
    """Return our engine, which stands in for Tesseract, and for no other engine."""
    from .engine import SaebinEngine

    return SaebinEngine() if options is None or options.ocr_engine in ("auto", "tesseract") else None


@ocrmypdf.hookimpl(tryfirst=True)
def generate_pdfa(pdf_pages: list[Path]) -> None:
    """Prepare the files for OCRmyPDF's own hook, which runs next since this one returns nothing."""
    for file in pdf_pages:
        unclip_text_layers(Path(file))


@ocrmypdf.hookimpl(tryfirst=True)
def optimize_pdf(input_pdf: Path) -> None:
    """Do the same for a file that has not gone through Ghostscript."""
    unclip_text_layers(input_pdf)
