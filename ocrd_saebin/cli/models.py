"""`ocrd-saebin models`."""

import click

from ..runtime.resources import TASKS, installed_models
from .output import Failures, print_table


@click.command()
@click.option("--architectures", is_flag=True, help="List what can be trained instead, with the settings.")
def models(architectures: bool) -> None:
    """List the installed models."""
    from ..networks.modelfile import load_model
    from ..networks.registry import ARCHITECTURES, count_parameters

    if architectures:
        settings = [
            [kind.task, name, key, str(setting.default), setting.describe()]
            for name, kind in ARCHITECTURES.items()
            if name != "specialists"
            for key, setting in kind.SETTINGS.items()
        ]
        print_table(["task", "architecture", "setting", "default", "values"], settings)
        return
    failures, rows = Failures(), []
    for task in TASKS:
        for name, path in sorted(installed_models(task).items()):
            with failures.noted():
                network = load_model(path, task).network
                rows.append([task, name, network.name, count_parameters(network), path.stat().st_size / 1e6, path])
    print_table(["task", "name", "architecture", "parameters", "MB", "file"], rows)
    failures.finish()
