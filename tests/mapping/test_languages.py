"""Names in other languages. The readings are model-labelled."""

import unicodedata

import pytest

from ifccheck.core.errors import InputError
from ifccheck.core.model import Layer
from ifccheck.mapping.materials import Materials
from ifccheck.run.families import load_project

MATERIALS = Materials()
# French; Italian; Spanish; Polish; Czech; Swedish, Danish and Norwegian; Finnish; Japanese
NAMES = {
    "concrete": "Béton|Béton, coulé sur place|Béton - Béton préfabriqué|Béton banché"
    "|Calcestruzzo, Gettato in opera, Grigio|CLS C25/30|Hormigón, moldeado in situ, gris|Concreto"
    "|Beton konstrukcyjny|Beton hutný (prostý)|Betong, platsgjuten|Beton, pladsstøbt|Betong - plasstøpt"
    "|Betoni|Betonielementti|コンクリート|コンクリート - 現場打ち|ｺﾝｸﾘｰﾄ"
    "|Béton non armé|Hormigón en masa|無筋コンクリート",
    "reinforced": "Béton armé|Cemento armato|Calcestruzzo armato|Hormigón Armado|HA-25|Żelbet|Železobeton"
    "|Armerad betong|Armeret beton|Armert betong|Teräsbetoni|鉄筋コンクリート|RC造",
    "clay": "Briques terre cuite|Maçonnerie - Brique|Brique creuse|Mattone, comune|Blocco in laterizio"
    "|Ladrillo perforado|Termoarcilla|Cegła pełna|Pustaki ceramiczne|Cihla plná pálená|Cihelné zdivo"
    "|Murtegel|Tegl|Teglstein|Tiili|Poltettu tiili|レンガ|煉瓦",
    "calcium_silicate": "Brique silico-calcaire|Ladrillo sílico calcáreo|Bloczek silikatowy|Silikat"
    "|Cegła silikatowa pełna|Vápenopískové tvárnice|Vápenopísková cihla (VPC)|Kalksandsten|Kalkkihiekkatiili",
    "aac": "Béton cellulaire|Bloc de béton cellulaire|Calcestruzzo aerato autoclavato|Hormigón celular"
    "|Beton komórkowy|Bloczek z betonu komórkowego|Pórobeton 500 kg/m³|Pórobetonová tvárnice|Lättbetong"
    "|Porebeton|Porebetong|Kevytbetoni (Siporex)|ALC|軽量気泡コンクリート|ALCパネル",
    "lightweight_concrete": "Béton léger|Calcestruzzo alleggerito|Hormigón ligero|Keramzytobeton"
    "|Pustak keramzytowy|Pustak żużlobetonowy|Lättklinkerblock"
    "|Letbeton|Lettklinker|Leca blokk|Kevytsoraharkko",
    "concrete blocks": "Parpaing|Bloc béton|Eléments de maçonnerie en béton|Blocchi di calcestruzzo"
    "|Bloque de hormigón|Ladrillo de hormigón|Bloczek betonowy|Betonové tvárnice|Betongblock|Betoniharkko"
    "|コンクリートブロック",
    "any masonry": "Maçonnerie|Muratura|Bloque de Mampostería|Pustak|Zdivo|Murverk|Murværk|Harkko|組積",
    "facing": "Brique de parement|Mattone faccia a vista|Ladrillo caravista|Cegła klinkierowa|Lícová cihla"
    "|Fasadtegel|Skalmur|Julkisivutiili",
    "insulation": "Isolant rigide|Laine de verre|Verre cellulaire|Isolant sous dalle béton|Lana di roccia"
    "|Isolamento|Aislamiento rígido|Wełna mineralna|Styropian|Tepelná izolace|Isolering|Mineraluld|Isolasjon"
    "|Lämmöneriste|Kivivilla|断熱材|グラスウール",
    "screed": "Chape béton|Béton, chape de sable/ciment"
    "|Béton de propreté|Massetto in calcestruzzo alleggerito"
    "|Magrone|Hormigón de limpieza|Wylewka betonowa|Chudy beton|Betonová mazanina|Avjämningsmassa|Påstøp"
    "|Pintabetoni|捨てコンクリート|押えコンクリート",
    "plaster": "Enduit ciment|Plâtre|Intonaco|Enlucido de yeso|Mortero de cemento|Tynk cementowo-wapienny"
    "|Vápenopísková omítka|Puts|Puds|Rappaus|モルタル|Maçonnerie - Mortier",
    "plasterboard": "Plaque de mur de gypse|Carreau de plâtre|BA13|Cartongesso|Placa de yeso laminado"
    "|Płyta gipsowo-kartonowa|Sádrokarton|Gipsskiva|Kipsilevy|石膏ボード",
    "finish": "Tuile béton|Tuiles terre cuite|Carrelage|Béton ciré|Tegole in laterizio|Teja cerámica"
    "|Dachówka betonowa|Keramická dlažba|Taktegel|Betongtakstein"
    "|Betonikattotiili|Betonimaali|タイル|ケイ酸カルシウム板",
    "timber": "LMA_Montant bois porteuse|Contreplaqué traité|Legno lamellare|Madera|Drewno iglaste|Dřevo|Trä"
    "|Træ|Puurunko|木材|Bloc de bois",
    "steel": "Acier|Acciaio|Acero|Stal|Ocel|Stål|Teräs|鉄骨",
    "glass": "Brique de verre|Vetrocemento|Bloque de vidrio|Pustak szklany|Lasitiili|ガラスブロック",
    "air": "Lame d'air|Intercapedine|Cámara de aire|Pustka powietrzna"
    "|Vzduchová mezera|Luftspalt|Ilmarako|空気層",
    "unknown": "Maçonnerie - Pierre|Brique de terre crue|Béton de chanvre|Bloc à bancher|Muratura in pietra"
    "|Mampostería de piedra|Wiórobeton|Kamień polny|Ztracené bednění"
    "|Leca Isoblokk|Eristeharkko|軽量コンクリート"
    "|Béton léger coulé sur place|Béton + isolant|Polystyrenbeton",
    "placeholder": "Mur par défaut|Muro di default|Generico|Muro por defecto|Ściana domyślna|Výchozí stěna"
    "|Standardvägg|Oletusseinä|既定の壁|<Sans nom>|Mur",
}


def reading(name, *hints, materials=MATERIALS, **layer):
    material = materials.resolve(Layer(name, **layer), hints)
    if material.kind == "masonry":
        unit, *more = {product.unit for product in material.masonry}
        return "any masonry" if more else {"concrete": "concrete blocks"}.get(unit, unit)
    if material.layered:
        return "unknown"
    return "placeholder" if material.placeholder else "reinforced" if material.reinforced else material.kind


@pytest.mark.parametrize("meaning", NAMES)
def test_names_are_read_as_what_they_are(meaning):
    found = {name: reading(name) for name in NAMES[meaning].split("|")}
    assert {name: read for name, read in found.items() if read != meaning} == {}


@pytest.mark.parametrize("meaning", NAMES)
def test_accents_and_letter_case_do_not_count(meaning):
    names = [name for name in NAMES[meaning].split("|") if max(name) < "ǀ"]
    bare = [unicodedata.normalize("NFD", name.replace("ł", "l")) for name in names]
    found = {name: reading("".join(c for c in name if not unicodedata.combining(c)).upper()) for name in bare}
    assert {name: read for name, read in found.items() if read != meaning} == {}


def test_tegel_is_a_swedish_brick_or_a_dutch_tile():
    assert reading("Tegel", thickness=0.12) == reading("Tegel", "Yttervägg 250") == "clay"
    assert reading("Tegel", thickness=0.09) == reading("Tegel") == reading("Tegel", "Tegelwand") == "finish"


def test_the_names_of_an_element_count_in_every_language():
    assert reading("Mur par défaut", "Mur de base:Béton armé 200") == "reinforced"
    assert reading("Hormigón", "Muro de hormigón armado") == "reinforced"
    assert reading("", "Mur ossature bois") == "timber"


def test_an_offices_entry_sees_the_name_as_written_and_may_add_terms(tmp_path):
    path = tmp_path / "office.toml"
    path.write_text(
        "[[names]]\nmatch = 'béton maison'\nkind = 'screed'\n[terms]\nziegel = '\\btijolos?\\b'\n",
        encoding="utf-8",
    )
    materials = Materials(load_project({"catalogues": [str(path)]}))
    found = [reading(name, materials=materials) for name in ("Béton maison", "Tijolo", "Brique")]
    assert found == ["screed", "clay", "clay"]


@pytest.mark.parametrize("pattern", ["(", "a?", "(?P<t0>a)", "(?i)a"])
def test_a_bad_term_is_named(tmp_path, pattern):
    path = tmp_path / "office.toml"
    path.write_text(f"[terms]\nziegel = '{pattern}'\n")
    with pytest.raises(InputError, match=r"terms\.ziegel"):
        load_project({"catalogues": [str(path)]})
