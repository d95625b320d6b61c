# PyPI's torch runs on the CPU and on NVIDIA GPUs, and brings its own CUDA runtime. For an image without those
# gigabytes, set TORCH_INDEX to PyTorch's index of CPU wheels.
ARG DOCKER_BASE_IMAGE=python:3.11-slim-bookworm
FROM $DOCKER_BASE_IMAGE
# An argument from before FROM is empty here unless it is named again.
ARG DOCKER_BASE_IMAGE
ARG TORCH_INDEX
ARG VCS_REF
ARG BUILD_DATE
LABEL org.opencontainers.image.title="ocrd_saebin" \
      org.opencontainers.image.description="OCR-D binarization and page segmentation with small auto-encoders" \
      org.opencontainers.image.revision=$VCS_REF \
      org.opencontainers.image.created=$BUILD_DATE \
      org.opencontainers.image.base.name=$DOCKER_BASE_IMAGE

# OCR-D's conventions: resources in one volume that any user can write to, and the workspace in /data.
ENV LANG=C.UTF-8 \
    PYTHONIOENCODING=utf8 \
    XDG_DATA_HOME=/usr/local/share \
    XDG_CONFIG_HOME=/usr/local/share/ocrd-resources \
    NVIDIA_DRIVER_CAPABILITIES=compute,utility
# OCR-D's own commands do not start without git.
RUN apt-get update && apt-get install -y --no-install-recommends git libmagic1 && rm -rf /var/lib/apt/lists/* \
    && install -d -m 1777 /usr/local/share/ocrd-resources

WORKDIR /build/ocrd_saebin
COPY constraints.txt .
RUN pip install --no-cache-dir -c constraints.txt ${TORCH_INDEX:+--index-url "$TORCH_INDEX"} torch
COPY . .
RUN pip install --no-cache-dir -c constraints.txt . && ocrd-saebin register && rm -rf /build

WORKDIR /data
VOLUME /data
CMD ["ocrd-saebin", "--help"]
