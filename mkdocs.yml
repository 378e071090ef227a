# `make site` builds the manual into build/site. It loads nothing from another host, and needs no server.
site_name: codecheck
site_description: Checks masonry against design standards and research models
site_dir: build/site
use_directory_urls: false
strict: true
hooks: [docs/site/hooks.py]
watch: [README.md]
exclude_docs: |
  /generate.py
  /screenshot.py
  /pages/
  /site/

theme:
  name: readthedocs
  custom_dir: docs/site/theme
  highlightjs: false
  search_index_only: true
  navigation_depth: 2
extra_css: [manual.css]

markdown_extensions:
  - toc: {permalink: "#"}

validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn

nav:
  - Start:
      - Overview: index.md
      - Workbench: workbench.md
      - Tutorial: tutorial.md
      - Project file: project-file.md
      - Upgrading: upgrading.md
  - Walls and buildings:
      - Signs, forces and load paths: walls.md
      - Openings, parapets, earth, chases: built-walls.md
      - Standard units: units.md
      - Reinforced masonry: reinforced.md
      - Buildings: buildings.md
      - Horizontal forces: building-forces.md
  - Design codes:
      - Eurocode 6: eurocode-6.md
      - CSA S304: csa-s304.md
      - MSJC: msjc.md
      - AS 3700: as-3700.md
      - Reinforced rules by code: reinforced-rules.md
      - Yield lines: yield-lines.md
      - Shear out of plane: shear-out-of-plane.md
      - Comparing and sizing: comparing.md
  - Input and output:
      - Input files: input-files.md
      - Spreadsheets: spreadsheets.md
      - ETABS: etabs.md
      - Reports: reports.md
      - Making PDFs: pdf.md
      - Confirming values: confirming.md
  - Assessment and research:
      - Existing masonry: existing-masonry.md
      - Reliability: reliability.md
      - Seismic piers: seismic.md
      - Test records: test-records.md
      - Hunt and Sherwood: hunt-sherwood.md
      - Research models: research-models.md
      - Score and fit: score-and-fit.md
  - Look-up:
      - Catalogue of checks: checks.md
      - Evidence: evidence.md
      - Performance: performance.md
  - Programming:
      - Python API: python-api.md
      - Writing plugins: writing-plugins.md
      - New kinds of member: new-members.md
      - Reference: reference.md
      - Architecture: architecture.md
