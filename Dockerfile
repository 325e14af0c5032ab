FROM python:3.11-slim AS build
WORKDIR /source
COPY . .
# The build brings its own Node to bundle the web app. Only the finished environment is kept.
RUN python -m venv /opt/tarama \
    && /opt/tarama/bin/pip install --no-cache-dir --constraint constraints.txt .

FROM python:3.11-slim
RUN useradd --uid 10001 --user-group tarama && install --directory --owner tarama --mode 700 /data
COPY --from=build /opt/tarama /opt/tarama
ENV PATH=/opt/tarama/bin:$PATH TARAMA_HOME=/data
USER 10001
WORKDIR /data
VOLUME /data
EXPOSE 8000
# The first start of a new release backs up and upgrades the database, which takes minutes for a city.
HEALTHCHECK --start-period=10m --timeout=10s \
    CMD ["python", "-c", "from urllib.request import *; build_opener(ProxyHandler({})).open('http://127.0.0.1:8000/healthz', timeout=5)"]
CMD ["tarama", "serve", "--host", "0.0.0.0"]
