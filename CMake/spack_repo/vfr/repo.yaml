repo:
  namespace: vfr
  api: v2.0
