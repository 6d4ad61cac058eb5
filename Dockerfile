FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc tsconfig.json ./
RUN npm ci --ignore-scripts
COPY scripts scripts
COPY src src
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
WORKDIR /app
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json ./
COPY exercises exercises
RUN mkdir /data && chown node /data
USER node
ENV NODE_ENV=production DATABASE_URL=file:/data/lambda-tutor.db
VOLUME /data
ENTRYPOINT ["node", "/app/dist/cli.js"]
CMD ["start"]
