site_name: exactpoly
strict: true
theme: readthedocs
validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn
markdown_extensions: [tables, fenced_code]
exclude_docs: "*.py"
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          options:
            extensions: [docs/fence_examples.py]
            show_root_heading: true
            show_root_full_path: false
            show_source: false
            heading_level: 3
            show_if_no_docstring: true
            show_bases: false
            show_attribute_values: false
            show_labels: false
            inherited_members: true
            filters: ["!^_"]
            docstring_options: {warn_unknown_params: false, warn_missing_types: false}
nav:
  - Getting started: index.md
  - Rings: rings.md
  - Operations and their costs: operations.md
  - Why the results are exact: exactness.md
  - Transforms: transforms.md
  - Division and common divisors: division.md
  - Series, evaluation and composition: series.md
  - Rings made from rings: towers.md
  - Factoring: factoring.md
  - Verifying floats: verifying.md
  - Command line and files: command-line.md
  - Coming from other libraries: migrating.md
  - Products on Dask: distributed.md
  - Performance: performance.md
  - Limits: limits.md
  - Architecture: architecture.md
  - Reference: reference.md
