import re

import yaml
from ocrd_validators import ProcessingServerConfigValidator
from support import Shelf, page

from benchmarks.common import ROOT
from ocrd_saebin.formats.layoutfile import read_layout


def test_the_steps_of_the_taverna_workflow_run(tmp_path):
    """Each column that is not empty is the value of one option, and its quotes are escaped for a shell."""
    shelf = Shelf(tmp_path, {"a": page().pixels})
    options = ("--input-file-grp", "--output-file-grp", "--page-id", "--parameter", "--log-level")
    for line in (ROOT / "workflows/taverna.txt").read_text().splitlines()[1:]:
        executable, *values = (field.strip() for field in line.split("|"))
        arguments = (f"{option} {value}" for option, value in zip(options, values, strict=True) if value)
        shelf.run("bash", "-c", " ".join([executable, *arguments]))
    result = shelf.files("OCR-D-SEG")["a"]
    assert any(region.lines for region in read_layout(result).regions)
    assert 'value="8" type="padding"' in result.read_text()


def test_the_server_configuration_for_compose_is_valid():
    configuration = yaml.safe_load((ROOT / "deploy/processing-server.yml").read_text())
    services = yaml.safe_load((ROOT / "deploy/compose.yml").read_text())["services"]
    assert not ProcessingServerConfigValidator.validate(configuration).errors
    assert {configuration[name]["address"] for name in ("process_queue", "database")} <= set(services)


def test_one_service_builds_the_image_that_all_of_ours_run():
    services = yaml.safe_load((ROOT / "deploy/compose.yml").read_text())["services"].values()
    (builder,) = (service for service in services if "build" in service)
    ours = [service for service in services if service.get("command", "").startswith("ocrd")]
    assert {(service["image"], service["pull_policy"]) for service in ours} == {(builder["image"], "never")}


def test_each_value_of_a_label_is_an_argument_of_the_image():
    """Docker leaves a variable empty unless an ARG after FROM names it."""
    stage = (ROOT / "Dockerfile").read_text().partition("\nFROM ")[2]
    used = set(re.findall(r"org\.opencontainers\S+=\$(\w+)", stage))
    assert used and used <= set(re.findall(r"^ARG (\w+)", stage, re.MULTILINE))
