FROM node:22-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm pack --pack-destination /tmp

FROM node:22-bookworm-slim
RUN mkdir /data /opt/tandem && chown node /data /opt/tandem
USER node
WORKDIR /opt/tandem
RUN --mount=from=build,source=/tmp,target=/packed \
  npm install --ignore-scripts --no-audit --no-fund /packed/tandem-checkout-*.tgz && npm cache clean --force
ENV PATH=/opt/tandem/node_modules/.bin:$PATH HOST=0.0.0.0 TANDEM_DATA_DIR=/data
EXPOSE 3000
ENTRYPOINT ["tandem"]
CMD ["start"]
