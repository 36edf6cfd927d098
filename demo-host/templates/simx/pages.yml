# MakeCode serves a simulator extension's page from a commit of its repository, so the page gets a branch of its own.
name: Page
on:
  push:
    branches: [main, master]
permissions:
  contents: write
concurrency: page
jobs:
  publish:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm ci
      - run: npm test
      - run: npm run build
      - uses: peaceiris/actions-gh-pages@v4
        with:
          github_token: ${{ secrets.GITHUB_TOKEN }}
          publish_dir: dist
