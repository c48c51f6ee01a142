- id: psetls
  name: psetls
  description: Check the IFC property files that have changed.
  language: golang
  entry: psetls check --force-exclude
  files: '(?i)\.pset\.(toml|ya?ml)$'
  require_serial: true

- id: psetls-all
  name: psetls (all files)
  description: Check all IFC property files when one of them, or what they depend on, has changed.
  language: golang
  entry: psetls check
  files: '(?i)\.(toml|ya?ml|xml|ids|ifc|ifczip)$'
  pass_filenames: false
