"""What a frozen application needs beyond our imports: the data, the entry points, and what loads by name."""

from PyInstaller.utils.hooks import collect_data_files, collect_entry_point

import alkali_backend

datas = collect_data_files("alkali_backend")
hiddenimports = [f"alkali_backend{home}" for home in alkali_backend._HOMES.values()]
hiddenimports += [f"alkali_backend.{name}" for name in alkali_backend._MODULES]
# Other people's fluids and models come along with ours.
for group in ("alkali_backend.fluids", "alkali_backend.transport"):
    metadata, modules = collect_entry_point(group)
    datas += metadata
    hiddenimports += modules
    for package in {module.partition(".")[0] for module in modules} - {"alkali_backend"}:
        datas += collect_data_files(package)
