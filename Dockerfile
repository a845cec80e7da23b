FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:22-bookworm-slim
WORKDIR /opt/tandem
ENV PATH=/opt/tandem/node_modules/.bin:$PATH
# The install belongs to root and is complete here, so that no start has to write to it.
RUN --mount=from=build,source=/tmp,target=/packed \
  npm install --ignore-scripts --no-audit --no-fund /packed/tandem-checkout-*.tgz \
  && tandem finish-install && npm cache clean --force
# Only the sandbox writes here.
RUN mkdir /data && chown node /data
USER node
ENV HOST=0.0.0.0 TANDEM_DATA_DIR=/data XDG_CACHE_HOME=/data/cache
EXPOSE 3000
ENTRYPOINT ["tandem"]
CMD ["start"]
