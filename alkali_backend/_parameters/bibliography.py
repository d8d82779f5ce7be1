"""Each source, written once. Texts cite it as [key]."""

import re
from collections.abc import Iterable, Mapping

_YAMDB = "as transcribed in Yamdb (Weier et al. 2025, doi:10.5334/jors.493)"
BIBLIOGRAPHY = {
    "DD22": "Dzis and Dyachynska 2022, doi:10.30525/978-9934-26-193-0-16",
    "Ohse": (
        f"Ohse (ed.), Handbook of Thermodynamic and Transport Properties of Alkali Metals, 1985, {_YAMDB}"
    ),
    "Ohse-YamDB": (
        "Ohse (ed.), Handbook of Thermodynamic and Transport Properties of Alkali Metals, 1985, p. 730, as "
        "quoted in hsugawa8651/YamDB.jl"
    ),
    "Blairs": f"Blairs 2007, {_YAMDB}",
    "CEA": (
        "NASA Glenn's fits (nasa/cea, thermo.inp) to CODATA (Cox, Wagman and Medvedev 1989), Gurvich 1982 "
        "and JANAF"
    ),
    "JANAF": "Chase 1998, as transcribed in the janaf package",
    "Alcock": (
        "Alcock, Itkin and Horrigan 1984, doi:10.1179/cmq.1984.23.3.309, as transcribed in the chemicals and "
        "ARC packages"
    ),
    "HG96": "Hill and Gotoh, Metrologia 1996, as transcribed in the lbh15 package",
    "HPL72": "Ho, Powell and Liley 1972, doi:10.1063/1.3253100, as transcribed in the thermo package 0.6.1",
    "CRC": "CRC Handbook of Chemistry and Physics",
    "Makhlaichuk": "Makhlaichuk 2017, doi:10.15407/ujpe62.08.0672",
    "Pouliot": "Pouliot et al., arXiv:2602.12319",
    "Patil": "Patil 1991, as transcribed in bcntls2016/4hetddft-isotropic",
    "VY85": "Vargaftik and Yargin in Ohse's handbook of 1985, as transcribed in cfe316/livapordata",
    "V91": "Vargaftik et al. 1991, doi:10.1007/BF00506124, as transcribed in cfe316/livapordata",
    "FL": "Fink and Leibowitz 1995, ANL/RE-95/2, as transcribed in public heat-pipe codes",
    "INL": "the Sodium-NaK Engineering Handbook, as transcribed in idaholab/sodium and idaholab/potassium",
    "Foust": (
        "Foust (ed.), Sodium-NaK Engineering Handbook, 1972, as quoted in idaholab/moose and "
        "zhongerting/TASTIN-newPython"
    ),
    "Magboltz": "Biagi's Magboltz 11.3, as transcribed in UTA-REST/MAGBOLTZdev",
    "SP76": "Spencer and Phelps 1976, as transcribed in MHDLab-Projects/MHD-Photoionization",
    "PRL123": "Phys. Rev. Lett. 123, 073003, as quoted in rohansrikumar/Alkali-ULRM",
    "Zhang": (
        "Zhang et al., Mater. Sci. Eng. A 418, 161, 2006, as quoted in Hallstedt's collection, Calphad 89, "
        "102833, 2025"
    ),
    "Bouledroua": "Bouledroua, ITC14, abstract P1-11",
    "HCB": "Hirschfelder, Curtiss and Bird's mixture viscosity, whose original was not opened",
    "MC": "Muckenfuss and Curtiss's mixture conductivity, whose original was not opened",
    "BB": "Butler and Brokaw's conductivity of a reacting gas, whose original was not opened",
    "Coxon": (
        "Coxon and Hajigeorgiou, J. Chem. Phys. 132, 094105, 2010, as transcribed in public scattering codes"
    ),
    "Strauss": "Strauss et al., Phys. Rev. A 82, 052514, 2010, as transcribed in public scattering codes",
    "HB": "Holland et al. 1986 (Li) and Holland and Biolsi 1987 (Na), as transcribed in nasa/cea, trans.inp",
    "JTC": "J. Thermodyn. Catal. 7, 163, Table 4, which names no original",
    "NaDiffusion": (
        '"Gas phase studies of Na diffusion in He and Ar and kinetics of Na+Cl2 and Na+SF6", from its '
        "abstract"
    ),
    "NETL": "NETL's drm19_SeededKero.yaml in MHDLab-Projects/MHD-Photoionization, which names no original",
    "Sockeye": (
        "INL's code Sockeye, from its results in idaholab/virtual_test_bed, microreactors/mrad (CC BY 4.0)"
    ),
}
KEY = re.compile(r"\[([A-Za-z][\w-]*)\]")


def in_full(text: str, references: Mapping[str, str] = BIBLIOGRAPHY) -> str:
    """Brackets round anything but a known key are just text."""
    return KEY.sub(lambda cited: references.get(cited[1], cited[0]), text)


def by_key(text: str, references: Mapping[str, str]) -> str:
    """The inverse of `in_full`."""
    for key, citation in sorted(references.items(), key=lambda each: -len(each[1])):
        text = text.replace(citation, f"[{key}]")
    return text


def cited_in(texts: Iterable[str], references: Mapping[str, str] = BIBLIOGRAPHY) -> dict[str, str]:
    return {key: references[key] for text in texts for key in KEY.findall(text) if key in references}
