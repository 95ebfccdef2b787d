FROM node:20-bookworm-slim AS build
WORKDIR /app
COPY package.json package-lock.json .npmrc ./
RUN npm ci --include=dev --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

# No Java here: the image uses the Neo4j that NEO4J_URI names.
FROM node:20-bookworm-slim
ENV NODE_ENV=production HOST=0.0.0.0 PORT=4000 STEPGRAPH_HOME=/data
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/schemas schemas
COPY --from=build /app/cypher cypher
COPY --from=build /app/examples examples
RUN install -d -o node -g node /data
USER node
EXPOSE 4000
ENTRYPOINT ["node", "dist/apps/cli/src/main.js"]
CMD ["serve"]
