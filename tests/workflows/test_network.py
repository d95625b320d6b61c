"""OCR-D's distributed engine on loopback: a real RabbitMQ, the Processing Server, and workers of which one dies."""

import socket
import subprocess
import time
from contextlib import suppress

import numpy as np
import psutil
import pytest
import requests
import yaml
from support import Shelf, environment, page, run, saebin

from benchmarks.common import ROOT
from ocrd_saebin import Binarizer
from ocrd_saebin.formats.layoutfile import read_layout

HOST = "127.0.0.1"
MANAGEMENT_PORT = 15672  # OCR-D asks no other
WEEK = 7 * 24 * 3600 * 1000  # milliseconds


class Services:
    def __init__(self, folder):
        self.folder, self.processes = folder, {}
        self.env = environment() | {
            "HOME": str(folder),
            "OCRD_EXISTING_OUTPUT": "OVERWRITE",
            "OCRD_NETWORK_CLIENT_POLLING_SLEEP": "1",
            "OCRD_NETWORK_LOGS_ROOT_DIR": str(folder / "logs"),
            "OCRD_NETWORK_SOCKETS_ROOT_DIR": str(folder),
        }

    def start(self, name, *command, port=None):
        with (self.folder / f"{name}.log").open("w") as log:
            self.processes[name] = psutil.Popen(
                list(map(str, command)), env=self.env, cwd=self.folder, stdout=log, stderr=subprocess.STDOUT
            )
        if port:
            self.wait(name, lambda: is_open(port))
        return self.processes[name]

    def log(self, name):
        return (self.folder / f"{name}.log").read_text()

    def wait(self, name, condition):
        deadline = time.monotonic() + 180
        while not condition():
            assert self.processes[name].poll() is None and time.monotonic() < deadline, self.log(name)[-3000:]
            time.sleep(0.02)

    def stop(self):
        """With their descendants, such as the METS server that the Processing Server starts."""
        running = [process for process in self.processes.values() if process.poll() is None]
        family = running + [child for process in running for child in process.children(recursive=True)]
        for process in family:
            with suppress(psutil.NoSuchProcess):
                process.kill()
        psutil.wait_procs(family, timeout=5)


def free_ports(count):
    listeners = [socket.create_server((HOST, 0)) for _ in range(count)]
    ports = [listener.getsockname()[1] for listener in listeners]
    for listener in listeners:
        listener.close()
    return ports


def is_open(port):
    with socket.socket() as probe:
        return probe.connect_ex((HOST, port)) == 0


@pytest.fixture
def services(tmp_path_factory):
    services = Services(tmp_path_factory.mktemp("net"))
    yield services
    services.stop()


def start_engine(services):
    """Returns the server's address and the options for a worker."""
    mapper, cluster, queue, database, server = free_ports(5)
    folder = services.folder
    (folder / "rabbitmq.conf").write_text(
        (ROOT / "deploy/rabbitmq.conf").read_text()
        + f"listeners.tcp.1 = {HOST}:{queue}\ndistribution.listener.interface = {HOST}\n"
        + f"management.tcp.ip = {HOST}\nmanagement.tcp.port = {MANAGEMENT_PORT}\n"
    )
    (folder / "ENABLED_PLUGINS_FILE").write_text("[rabbitmq_management].")
    services.env |= {
        "ERL_EPMD_PORT": str(mapper),
        "ERL_EPMD_ADDRESS": HOST,
        "RABBITMQ_NODENAME": "saebin@localhost",
        "RABBITMQ_DIST_PORT": str(cluster),
        "RABBITMQ_CONFIG_FILE": str(folder / "rabbitmq.conf"),
        **{
            f"RABBITMQ_{name}": str(folder / name)
            for name in ("MNESIA_BASE", "LOG_BASE", "PID_FILE", "ENABLED_PLUGINS_FILE")
        },
    }
    services.start("epmd", "epmd", "-address", HOST, "-port", mapper, port=mapper)
    stand_in = ["secantusd-py", "--host", HOST, "--port", database, "--storage-path", folder / "db", "--standalone"]
    services.start("database", *stand_in, port=database)  # speaks MongoDB's protocol; Debian has no MongoDB
    services.start("rabbitmq", "/usr/lib/rabbitmq/bin/rabbitmq-server", port=queue)

    configuration = yaml.safe_load((ROOT / "deploy/processing-server.yml").read_text())
    configuration["internal_callback_url"] = f"http://{HOST}:{server}"
    configuration["process_queue"] |= {
        "address": HOST,
        "port": queue,
        "credentials": dict.fromkeys(["username", "password"], "guest"),
    }
    configuration["database"] |= {"address": HOST, "port": database}
    (folder / "server.yml").write_text(yaml.safe_dump(configuration))
    saebin("register")
    services.start(
        "server", "ocrd", "network", "processing-server", "server.yml", "-a", f"{HOST}:{server}", port=server
    )
    return f"http://{HOST}:{server}", [
        "--queue",
        f"amqp://guest:guest@{HOST}:{queue}",
        "--database",
        f"mongodb://{HOST}:{database}",
    ]


@pytest.mark.network
def test_every_page_is_done_in_spite_of_a_killed_worker(services, tmp_path):
    shelf = Shelf(tmp_path, {f"p{seed}": page(seed).pixels for seed in range(8)})
    address, options = start_engine(services)
    workers = {"victim": "binarize", "survivor": "binarize", "segmenter": "segment"}
    for name, task in workers.items():
        services.start(name, f"ocrd-saebin-{task}", "worker", *options)
    for name in workers:
        services.wait(name, lambda name=name: "Starting consuming" in services.log(name))

    workflow = ["-m", shelf.mets, "-w", ROOT / "workflows/network.txt", "--page-wise", "-b"]
    client = services.start("client", "ocrd", "network", "client", "workflow", "run", "--address", address, *workflow)
    services.wait("victim", lambda: "Starting to process" in services.log("victim"))
    services.processes["victim"].kill()
    assert client.wait(300) == 0, services.log("client")

    assert "Successfully processed" not in services.log("victim"), "it was to die with a job in hand"
    assert set(shelf.files("OCR-D-SEG")) == set(shelf.scans) and not shelf.errors()
    binarizer = Binarizer()
    for seed, (name, file) in enumerate(shelf.files("OCR-D-SEG").items()):
        assert np.array_equal(shelf.ink(name, "OCR-D-SEG"), binarizer.binarize(page(seed).pixels))
        assert read_layout(file).regions

    assert set(requests.get(f"{address}/processor").json()) >= {"ocrd-saebin-binarize", "ocrd-saebin-segment"}
    jobs = [log.stem for log in (services.folder / "logs/processing_jobs").iterdir()]
    logs = [requests.get(f"{address}/processor/log/{job}").text for job in jobs]
    assert sum("processed page" in log for log in logs) == 2 * len(shelf.scans)
    question = "application:get_env(rabbit, consumer_timeout)."
    assert str(WEEK) in run("/usr/lib/rabbitmq/bin/rabbitmqctl", "eval", question, env=services.env).stdout
