PYTHON ?= python3
VENV ?= .venv
DATA ?= ../shared/data
BUILT ?= data
PAGES ?= $(BUILT)/pages
SETS = binarization segmentation
FLOORS ?= .venv-floors
# OCRmyPDF wants a later Pillow and pikepdf than we do, so it is kept apart from the other floors.
EXTRA = $(abspath $(FLOORS))/ocrmypdf
GPU_VENV ?= .venv-gpu
WHEELS ?= .wheels
DEVICE ?= cuda
MINUTES ?= 2
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
HAS_COPIES := $(shell [ -d "$(DATA)" ] && ! [ "$(DATA)" -ef "$(BUILT)" ] && echo yes)
export DATA BUILT PAGES
IN_VENV = PATH="$(abspath $(VENV))/bin:$$PATH"

.PHONY: help install demo test test-floors test-network test-gpu bench-gpu gpu-venv wheels check bench quality data models experiments docker deps-ubuntu deps-fonts

help: ## List the targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / {printf "%-14s %s\n", $$1, $$2}' Makefile

install: ## Install the package into the active Python environment
	$(PYTHON) -m pip install -c constraints.txt .

demo: $(VENV)/.run ## Run both processors and the report on made-up pages, or on IMAGES=DIR
	$(IN_VENV) ocrd-saebin demo $(if $(IMAGES),--images "$$IMAGES")

test: $(VENV)/.dev ## Run the tests
	$(IN_VENV) pytest -n 2 --dist loadfile -rs

test-floors: $(FLOORS)/.floors ## Run the tests on the lowest versions that pyproject.toml allows; takes 8 GB in FLOORS
	PATH="$(abspath $(FLOORS))/bin:$$PATH" pytest -n 2 --dist loadfile -rs --ignore tests/ocrmypdf_plugin
	PATH="$(EXTRA)/bin:$(abspath $(FLOORS))/bin:$$PATH" PYTHONPATH="$(EXTRA)" pytest -n 2 -rs tests/ocrmypdf_plugin

test-network: $(VENV)/.dev ## Run a workflow on `ocrd network` with RabbitMQ, and kill a worker
	test -x /usr/lib/rabbitmq/bin/rabbitmq-server || $(MAKE) deps-ubuntu PACKAGES=rabbitmq-server
	$(IN_VENV) pip install -q -c constraints.txt secantusdb==0.7.0b3
	$(IN_VENV) pytest -m network

test-gpu: gpu-venv ## Test on DEVICE against the CPU, offline, with PYTHON's own torch and the WHEELS; fails without a GPU
	TEST_DEVICE=$(DEVICE) $(GPU_VENV)/bin/python -m pytest tests/gpu -v -rP --show-capture=stdout $(OPTIONS)

bench-gpu: gpu-venv ## Time the PARTS on DEVICE beside all cores, offline like test-gpu; OPTIONS=--help lists the sizes
	$(GPU_VENV)/bin/python -m benchmarks.gpu --device $(DEVICE) $(OPTIONS) $(PARTS)

gpu-venv:
	$(PYTHON) -m venv --clear --without-pip $(GPU_VENV)
	@# PYTHON may itself be in a venv, whose packages --system-site-packages would not show.
	$(PYTHON) -c 'import site; print(*site.getsitepackages(), sep="\n")' > "$$(echo $(GPU_VENV)/lib/*/site-packages)/host.pth"
	@# The machine's own packages stay, even if a wheel asks for a later one.
	$(GPU_VENV)/bin/python -m pip install -q --no-index --no-deps "$(WHEELS)"/*.whl
	$(GPU_VENV)/bin/python -m pip install -q --no-index --no-deps --no-build-isolation -e .

wheels: ## Fill WHEELS for test-gpu and bench-gpu; PYTHON has to be of the same version as on the machine with the GPU
	$(PYTHON) tests/gpu/wheels.py "$(WHEELS)"

check: $(VENV)/.dev ## Lint and type-check
	$(IN_VENV) ruff check .
	$(IN_VENV) ruff format --check .
	$(IN_VENV) mypy
	$(IN_VENV) lint-imports
	$(IN_VENV) ocrd ocrd-tool ocrd-tool.json validate

bench: $(VENV)/.dev ## Time every command, and the processors beside their peers; needs an idle machine
	$(IN_VENV) python -m benchmarks.speed $(PARTS)

quality: $(VENV)/.dev ## Score the bundled models on the test pages in DATA, and on those in LISTED
	$(IN_VENV) python -m benchmarks.quality $(PARTS)
	$(if $(PARTS),,$(IN_VENV) python -m benchmarks.erasing)
	$(if $(PARTS),,$(IN_VENV) python -m benchmarks.lines)
	$(if $(PARTS),,$(IN_VENV) python -m benchmarks.straightening)
	$(if $(PARTS),,$(IN_VENV) python -m benchmarks.searchable)
	$(if $(PARTS),,$(if $(LISTED),$(IN_VENV) python -m benchmarks.order))
	$(if $(PARTS),,$(if $(LISTED),$(IN_VENV) python -m benchmarks.modern))

experiments: $(VENV)/.dev ## Repeat the papers' experiments, MINUTES for each architecture; resumes
	$(IN_VENV) python -m benchmarks.manuscripts
	$(IN_VENV) python -m benchmarks.domains
	$(IN_VENV) python -m benchmarks.recurrent
	$(IN_VENV) python -m benchmarks.architectures --minutes $(MINUTES)

data: GET = $(IN_VENV) python -m models.recipes.data $(if $(CLONES),--clones "$$CLONES")
data: $(VENV)/.run ## Build all that the recipes read in BUILT, from GitHub or CLONES=DIR; resumes
	$(GET) "$$PAGES"; status=$$?; \
	for set in $(SETS); do $(GET) "$$BUILT/$$set" --sources models/sources/$$set.tsv || status=1; done; \
	exit $$status

models: SETS := $(if $(HAS_COPIES),,$(SETS))
models: data $(VENV)/.recipes ## Train the bundled models from their recipes, on BUILT, or on the copies in DATA; resumes
	for task in binarize segment; do \
		$(IN_VENV) models/recipes/$$task.sh "$(if $(HAS_COPIES),$$DATA,$$BUILT)" runs/$$task.safetensors && \
		cp runs/$$task.safetensors models/$$task/default.safetensors || exit; \
	done

docker: ## Build the image for CPU and CUDA; TORCH_INDEX=URL takes another build of torch
	docker build -t ocrd/saebin --build-arg TORCH_INDEX=$(TORCH_INDEX) \
		--build-arg VCS_REF=$$(git rev-parse --short HEAD) --build-arg BUILD_DATE=$$(date -u +%FT%TZ) .

deps-ubuntu: PACKAGES = tesseract-ocr tesseract-ocr-frk tesseract-ocr-jpn-vert poppler-utils chromium fonts-noto-core fonts-ipafont-gothic
deps-ubuntu: ## Install Tesseract, pdftotext, Chromium and fonts, without which some tests skip
	$(SUDO) apt-get update -qq
	$(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $(PACKAGES)

deps-fonts: ## Install the fonts and photographs of the recipes' made-up pages
	$(MAKE) deps-ubuntu PACKAGES="$$(cat models/sources/fonts.txt models/sources/photographs.txt | xargs)"

$(VENV)/bin/pip $(FLOORS)/bin/pip:
	$(PYTHON) -m venv $(@:/bin/pip=)

$(FLOORS)/.floors: pyproject.toml | $(FLOORS)/bin/pip
	grep -oE '"[A-Za-z0-9._-]+>=[0-9.]+' $< | sed 's/"//; s/>=/==/' > $(FLOORS)/floors.txt
	$(FLOORS)/bin/pip install -q -c $(FLOORS)/floors.txt setuptools -e '.[test]'
	$(FLOORS)/bin/pip install -q --no-build-isolation --no-deps -e .  # again, by the lowest setuptools
	$(FLOORS)/bin/pip install -q --upgrade --target "$(EXTRA)" $$(grep ^ocrmypdf $(FLOORS)/floors.txt)
	touch $@

$(VENV)/.run: pyproject.toml constraints.txt | $(VENV)/bin/pip
	$(VENV)/bin/pip install -q -c constraints.txt -e .
	touch $@

$(VENV)/.recipes: $(VENV)/.run
	$(VENV)/bin/pip install -q -c constraints.txt -e '.[recipes]'
	touch $@

$(VENV)/.dev: pyproject.toml constraints.txt | $(VENV)/bin/pip
	$(VENV)/bin/pip install -q -c constraints.txt -e '.[dev]'
	touch $(VENV)/.run $(VENV)/.recipes $@
