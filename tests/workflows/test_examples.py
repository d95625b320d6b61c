import yaml
from ocrd_validators import ProcessingServerConfigValidator
from support import Shelf, needs_tesseract, page

from benchmarks import ocr
from benchmarks.common import ROOT
from ocrd_saebin.formats.pagexml import read_layout


@needs_tesseract
def test_ocrd_process_reads_two_columns_in_order_with_tesseract(tmp_path):
    made = page(0, 1500, 2100, columns=2)
    shelf = Shelf(tmp_path, {"a": made.pixels})
    shelf.run(ROOT / "workflows/ocrd-process.sh", env={"OMP_THREAD_LIMIT": "1"})
    assert ocr.error_rate([(made.text, ocr.page_text(shelf.files("OCR-D-OCR")["a"]))]) < 10


def test_the_steps_of_the_taverna_workflow_run(tmp_path):
    shelf = Shelf(tmp_path, {"a": page().pixels})
    for line in (ROOT / "workflows/taverna.txt").read_text().splitlines()[1:]:
        executable, source, target, _, options, level = (field.strip() for field in line.split("|"))
        shelf.run(executable, "-I", source, "-O", target, "-l", level, *options.split())
    assert any(region.lines for region in read_layout(shelf.files(target)["a"]).regions)


def test_the_server_configuration_for_compose_is_valid():
    configuration = yaml.safe_load((ROOT / "deploy/processing-server.yml").read_text())
    services = yaml.safe_load((ROOT / "deploy/compose.yml").read_text())["services"]
    assert not ProcessingServerConfigValidator.validate(configuration).errors
    assert {configuration[name]["address"] for name in ("process_queue", "database")} <= set(services)
