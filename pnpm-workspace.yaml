packages:
  - packages/*
  - apps/*
  - e2e
  - packages/solid/test/*
  - packages/react/test/*
