"""The endings of file names that more than one reader goes by."""

WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
TEXT_TABLES = (".csv", ".tsv", ".tab", ".txt", ".edges", ".edgelist", ".adjlist")
JSON = (".json", ".cyjs")
GEOJSON = (".geojson", ".geojsonl", ".geojsons", ".geojsonseq", ".ndjson", ".jsonl")
SHAPEFILE_COMPANIONS = (".shx", ".dbf", ".prj", ".cpg")
"""What is read beside a .shp."""
SHAPEFILE_PARTS = (*SHAPEFILE_COMPANIONS, ".qix", ".sbn", ".sbx", ".qpj", ".qmd")
"""With those that a GIS adds, which are passed over."""
