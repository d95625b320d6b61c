# `make docker` builds for the CPU, `make docker-cuda` for NVIDIA GPUs; torch's CUDA wheels bring their own runtime.
ARG DOCKER_BASE_IMAGE=python:3.11-slim-bookworm
FROM $DOCKER_BASE_IMAGE
ARG TORCH_VARIANT=cpu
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
RUN apt-get update && apt-get install -y --no-install-recommends libmagic1 && rm -rf /var/lib/apt/lists/* \
    && install -d -m 1777 /usr/local/share/ocrd-resources

WORKDIR /build/ocrd_saebin
COPY constraints.txt .
RUN pip install --no-cache-dir -c constraints.txt --index-url "https://download.pytorch.org/whl/$TORCH_VARIANT" torch
COPY . .
RUN pip install --no-cache-dir -c constraints.txt . && ocrd-saebin register && rm -rf /build

WORKDIR /data
VOLUME /data
CMD ["ocrd-saebin", "--help"]
