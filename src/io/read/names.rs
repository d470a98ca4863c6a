//! The words that cut lists use, in the languages of Europe.
//!
//! Lists are separated by commas. They are folded as the file's text is, so case, accents and punctuation are free.

use std::collections::HashMap;
use std::sync::LazyLock;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::io::model::Unit;
use crate::io::prelude::*;

/// What a column is read for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Label,
    Length,
    Width,
    Quantity,
    Unit,
    Rotate,
    Grain,
    Material,
    Thickness,
    Enabled,
    Disabled,
    Type,
}

impl Role {
    pub const ALL: &[Self] = &[
        Self::Label,
        Self::Length,
        Self::Width,
        Self::Quantity,
        Self::Unit,
        Self::Rotate,
        Self::Grain,
        Self::Material,
        Self::Thickness,
        Self::Enabled,
        Self::Disabled,
        Self::Type,
    ];

    pub fn named(name: &str) -> Option<Self> {
        Self::ALL.iter().copied().find(|role| role.to_string().eq_ignore_ascii_case(name))
    }
}

impl std::fmt::Display for Role {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&format!("{self:?}").to_lowercase())
    }
}

/// What a column's name says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    Is(Role),
    /// A length, a width or a thickness, by what other columns there are.
    Height,
    Depth,
    /// Numbers that are surely no quantity.
    Other,
}

/// Each meaning's names. Where several columns share a meaning, the lowest rank is read.
#[rustfmt::skip]
const COLUMNS: &[(Meaning, u8, &str)] = &[
    (Meaning::Is(Role::Length), 1, "length, len, lng, lg, l, long, länge, laenge, longueur, largo, longitud, \
        lunghezza, lungh, comprimento, compr, lengte, längd, længde, lengde, pituus, długość, dł, délka, dĺžka, \
        dolžina, duljina, dužina, hossz, hosszúság, lungime, ilgis, garums, pikkus, uzunluk, boy, μήκος, довжина, \
        довж, длина, дължина, дужина"),
    (Meaning::Is(Role::Width), 1, "width, wid, w, b, breadth, breite, largeur, larg, ancho, anchura, larghezza, \
        largura, breedte, bredd, bredde, leveys, szerokość, szer, šířka, širina, szélesség, lățime, plotis, platums, \
        laius, genişlik, πλάτος, ширина, шир"),
    (Meaning::Height, 1, "height, h, höhe, hoehe, hauteur, alto, altura, altezza, hoogte, höjd, højde, høyde, korkeus, \
        wysokość, výška, visina, magasság, înălțime, yükseklik, ύψος, висота, высота, височина"),
    (Meaning::Depth, 1, "depth, tiefe, profondeur, profundidad, fondo, profondità, profundidade, diepte, djup, \
        głębokość, hloubka, глибина, глубина"),
    (Meaning::Is(Role::Thickness), 1, "thickness, thick, thk, t, gauge, dicke, stärke, staerke, materialstärke, \
        épaisseur, ép, espesor, grosor, spessore, espessura, dikte, tjocklek, tykkelse, paksuus, grubość, tloušťka, \
        hrúbka, debljina, debelina, vastagság, grosime, kalınlık, πάχος, товщина, толщина, дебелина"),
    (Meaning::Is(Role::Quantity), 0, "quantity, quantities, qty, qnty, q ty, quant, q, count, copies, demand, pcs, \
        pieces, number of pieces, no of pieces, number of parts, no of parts, number of copies, no off, anzahl, anz, \
        stückzahl, stueckzahl, stück, stk, menge, quantité, qté, qt, nombre, nb, nbre, cantidad, cant, piezas, \
        unidades, quantità, qtà, q tà, pezzi, quantidade, qtd, qtde, aantal, antal, antall, määrä, kpl, ilość, liczba, \
        liczba sztuk, ilość sztuk, szt, sztuk, počet, počet kusů, množství, množstvo, ks, količina, kom, darab, \
        darabszám, db, mennyiség, cantitate, buc, kiekis, skaits, kogus, adet, miktar, ποσότητα, кількість, к сть, \
        кіл сть, кіл ть, к ть, шт, количество, кол во, брой, количина"),
    (Meaning::Is(Role::Quantity), 1, "amount"),
    (Meaning::Is(Role::Label), 0, "label, name, names, designation, bezeichnung, benennung, teilename, nom, libellé, \
        nombre, etiqueta, designación, denominación, nome, etichetta, denominazione, designação, naam, benaming, namn, \
        navn, nimi, nazwa, název, názov, naziv, név, megnevezés, denumire, nume, pavadinimas, nosaukums, ad, όνομα, \
        назва, найменування, название, наименование, имя, име"),
    (Meaning::Is(Role::Label), 1, "part, parts, piece, panel, component, teil, bauteil, pieza, pezzo, peça, onderdeel, \
        element, formatka, díl, dílec, деталь"),
    (Meaning::Is(Role::Label), 2, "description, desc, title, file, filename, file name, beschreibung, descripción, \
        descrizione, descrição, omschrijving, opis, popis, опис, описание, позначення, обозначение"),
    (Meaning::Is(Role::Label), SERIAL, "id, item, no, nr, n, num, pos, position, ref, reference, code, repère, lp, \
        номер, поз, код"),
    (Meaning::Is(Role::Material), 0, "material, materials, material name, materialname, werkstoff, matériau, matière, \
        nom de la matière, nom du matériau, nombre del material, materiale, nome materiale, nome do material, \
        materiaal, materiaalnaam, materiaali, nazwa materiału, název materiálu, materijal, anyag, malzeme, υλικό, \
        матеріал, назва матеріалу, материал, название материала"),
    (Meaning::Is(Role::Material), 1, "stock, media, substrate, fabric, decor, dekor, platte, płyta, декор"),
    (Meaning::Is(Role::Type), 0, "material type, materialtyp, materialart, type de matière, type de matériau, \
        tipo de material, tipo materiale, materiaaltype, typ materiału, тип матеріалу, тип материала"),
    (Meaning::Is(Role::Type), 1, "type, typ, tipo, тип, category"),
    (Meaning::Is(Role::Rotate), 0, "rotate, rotation, can rotate, may rotate, allow rotate, allow rotation, \
        rotation allowed, rotatable, turn, can turn, drehen, drehbar, drehung, drehen erlaubt, pivoter, \
        rotation autorisée, girar, rotar, rotación, giro, ruota, ruotare, ruotabile, rotazione, rodar, rotação, \
        draaien, draaibaar, roteren, rotera, obrót, obracanie, obracać, otočit, otáčení, rotace, forgatható, rotire, \
        поворот, обертання, обертати, повертати, вращение, вращать"),
    (Meaning::Is(Role::Grain), 0, "grain, grain direction, grained, has grain, grain lock, oriented, locked, \
        no rotate, no rotation, lock rotation, rotation locked, fixed orientation, maserung, maserrichtung, \
        faserrichtung, fil, sens du fil, veta, venatura, veio, nerf, nerfrichting, słoje, usłojenie, léta, szálirány, \
        текстура, волокна"),
    (Meaning::Is(Role::Enabled), 0, "enabled, enable, active, include, included, use, aktiv, actif, activé, activo, \
        attivo, ativo, actief, aktywny, aktivní, активний, увімкнено, включено"),
    (Meaning::Is(Role::Disabled), 0, "disabled, exclude, excluded, skip, ignore, deaktiviert, désactivé, вимкнено"),
    (Meaning::Is(Role::Unit), 0, "unit, units, uom, einheit, unité, unidad, unità, unidade, eenheid, jednostka, \
        jednotka, одиниця, одиниці, од вим, единица, ед изм"),
    (Meaning::Other, 0, "profit, price, cost, weight, area, x, y, sheet, notes, note, order, preis, gewicht, prix, \
        poids, precio, prezzo, cena, ціна, цена"),
];

/// The rank of a label column that numbers the rows.
pub const SERIAL: u8 = 3;
/// A size to cut to, before planing or edging: read in preference to a plain size.
const RAW: &str = "raw, rough, cut, cutting, blank, roh, zuschnitt, brut, brute, débit, coupe, bruto, bruta, corte, \
    grezzo, grezza, taglio, ruw, zaag, surowa, brutto, cięcia, hrubá, заготовки, заготівлі, заготовка, чорнова, \
    черновая, розкрою, раскроя";
/// A size after that: read only where there is no other.
const FINISHED: &str = "finished, finish, final, net, netto, fertig, fini, finie, finale, finita, finito, acabado, \
    gotowa, чистова, чистовая, готова";
/// Words that add nothing to a name.
const FILLER: &str = "part, piece, panel, item, size, of, the, in, en, em, de, du, di, del, la, teil, pieza, деталі, \
    детали, в, required, needed, pcs, stk, szt, шт";

pub const YES: &str = "yes, y, true, 1, x, on, ja, j, wahr, oui, o, vrai, sí, s, verdadero, vero, sim, verdadeiro, \
    waar, tak, prawda, ano, igen, da, kyllä, evet, ναι, так, істина, да, истина, allow rotation, allowed, allow, \
    can rotate, rotate, enabled";
pub const NO: &str = "no, n, false, 0, off, none, nein, keine, falsch, non, faux, falso, não, nee, onwaar, nej, nei, \
    nie, fałsz, ne, nem, nu, ei, hayır, όχι, ні, хибність, нет, ложь, no rotation, no grain, disabled";
/// Grain that runs along the part's length.
pub const ALONG: &str = "l, length, lengthwise, along, long, along length, längs, longueur, largo, вздовж, вдоль";
pub const NOT_PANELS: &str = "hardware, input hardware, edge banding, edgebanding, edge band, banding, edging, \
    input edging, labor, labour, input labour, beschlag, beschläge, zubehör, kantenband, umleimer, quincaillerie, \
    accessoire, bande de chant, herraje, herrajes, ferramenta, okucia, obrzeże, фурнітура, крайка, фурнитура, кромка";
pub const TOTALS: &str = "total, totals, subtotal, grand total, sum, summe, gesamt, gesamtsumme, somme, totale, \
    totaal, totalt, summa, suma, razem, celkem, összesen, разом, всього, усього, сума, итого, всего";

/// Lower-case words without accents, joined by single spaces. A capital after a small letter starts a word.
pub fn fold(text: &str) -> String {
    let (mut out, mut gap, mut small) = (String::new(), false, false);
    for c in text.nfkd().filter(|&c| !is_combining_mark(c)) {
        gap |= !c.is_alphanumeric() || (small && c.is_uppercase());
        small = c.is_lowercase();
        if c.is_alphanumeric() {
            if std::mem::take(&mut gap) && !out.is_empty() {
                out.push(' ');
            }
            out.extend(c.to_lowercase().map(|c| match c {
                'ł' => 'l',
                'ø' => 'o',
                'ı' => 'i',
                'ς' => 'σ',
                _ => c,
            }));
        }
    }
    out
}

/// One of the lists above, folded.
pub struct Words(Vec<String>);

impl Words {
    pub fn new(list: &str) -> Self {
        Self(list.split(',').map(fold).collect())
    }

    pub fn has(&self, folded: &str) -> bool {
        self.0.iter().any(|word| word == folded)
    }
}

/// The unit in a column's name: `Length (mm)`, `length_in`, `Width"`.
pub fn unit(name: &str) -> Option<Unit> {
    let folded = fold(name);
    let mark = name.trim_end_matches([')', ']']).ends_with(['"', '″', '”']).then_some(Unit::In);
    // The last one, because of "Length in mm".
    folded.rsplit(' ').find_map(Unit::named).or(mark)
}

/// What a column of this name may hold, each with its rank.
pub fn meanings(name: &str) -> Vec<(Meaning, u8)> {
    static KNOWN: LazyLock<HashMap<String, Vec<(Meaning, u8)>>> = LazyLock::new(|| {
        let mut known = HashMap::<_, Vec<_>>::new();
        for &(meaning, rank, names) in COLUMNS {
            names.split(',').for_each(|name| known.entry(fold(name)).or_default().push((meaning, rank)));
        }
        known
    });
    static QUALIFIERS: LazyLock<[Words; 3]> = LazyLock::new(|| [RAW, FINISHED, FILLER].map(Words::new));

    if name.len() > 120 {
        return Vec::new();
    }
    let [raw, finished, filler] = &*QUALIFIERS;
    if name.strip_suffix(['#', '№']).is_some_and(|what| what.is_empty() || filler.has(&fold(what))) {
        return vec![(Meaning::Is(Role::Label), SERIAL)];
    }
    let folded = fold(name);
    if let Some(known) = KNOWN.get(&folded) {
        return known.clone();
    }
    let mut words: Vec<&str> =
        folded.split(' ').filter(|word| !filler.has(word) && Unit::named(word).is_none()).collect();
    let mut shift = 0;
    words.retain(|word| {
        let step = i8::from(finished.has(word)) - i8::from(raw.has(word));
        shift = if step == 0 { shift } else { step };
        step == 0
    });
    // A symbol after the name, as in "Width (W)".
    if words.len() == 2 && words[1].chars().all(char::is_alphabetic) && words[1].chars().count() == 1 {
        words.pop();
    }
    // German joins the qualifier to the noun.
    let mut noun = words.join(" ");
    for (prefix, step) in [("roh", -1), ("zuschnitts", -1), ("zuschnitt", -1), ("fertig", 1)] {
        if let Some(rest) = noun.strip_prefix(prefix) {
            (noun, shift) = (rest.to_owned(), step);
        }
    }
    let is_size = |meaning| {
        matches!(meaning, Meaning::Is(Role::Length | Role::Width | Role::Thickness) | Meaning::Height | Meaning::Depth)
    };
    let known = KNOWN.get(&noun).into_iter().flatten().filter(|&&(meaning, _)| shift == 0 || is_size(meaning));
    known.map(|&(meaning, rank)| (meaning, rank.saturating_add_signed(shift))).collect()
}
