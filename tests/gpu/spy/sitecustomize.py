"""Notes in the file DEVICE_LOG on which devices convolutions run, in any Python that has this folder on its path."""

import os
from pathlib import Path

import torch


def note_device(module, inputs, output):
    if isinstance(module, torch.nn.Conv2d):
        with Path(os.environ["DEVICE_LOG"]).open("a") as log:
            print(output.device.type, file=log)


torch.nn.modules.module.register_module_forward_hook(note_device)
