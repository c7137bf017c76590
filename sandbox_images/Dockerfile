# Solvita builds this on first use, and adds testlib.h to the build context.
ARG BASE_IMAGE=debian:stable-slim
FROM ${BASE_IMAGE}

# The gold linker is optional, and a package of its own only in newer releases.
RUN if ! command -v g++ || ! command -v python3; then \
        apt-get update \
        && apt-get install -y --no-install-recommends g++ python3 $(apt-cache pkgnames binutils-gold | grep -x binutils-gold) \
        && rm -rf /var/lib/apt/lists/*; \
    fi

COPY prepare.sh /opt/source/
COPY flags /opt/source/flags
COPY testlib.h /opt/solvita/include/
RUN printf '%s\n' 'sanitized 20' 'ordinary 17' 'ordinary 20' 'ordinary 23' 'testlib 20' 'traced 20' \
    | xargs -L 1 -P 3 sh /opt/source/prepare.sh /opt/solvita

COPY supervisor /opt/source/supervisor
RUN sh /opt/source/prepare.sh /opt/solvita supervisor image
