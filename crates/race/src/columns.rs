//! What the columns of a table of runners mean.

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Column {
    Name,
    Given,
    Family,
    Id,
    /// The first part of a club's name in the OE layout, such as `IL`.
    ClubPrefix,
    Club,
    Class,
    Course,
    Card,
    OtherCards,
    /// It says whether the card is one that the club lends out.
    Lent,
    Start,
    Team,
    Leg,
    Bib,
}

/// A column's name in lower case, without punctuation and without a remark in brackets.
fn key(header: &str) -> String {
    let words = header.split(['(', '[']).next().filter(|words| words.len() < 60).unwrap_or_default();
    words.to_lowercase().replace(|c: char| !c.is_alphanumeric(), "")
}

/// Recognises a column name in English, in the language of a country that uses Emit, or in one of OE's languages.
fn column(key: &str) -> Option<Column> {
    Some(match key {
        "name" | "fullname" | "runner" | "navn" | "namn" | "nimi" => Column::Name,
        "firstname" | "givenname" | "given" | "forename" | "fornavn" | "förnamn" | "etunimi" | "vorname"
        | "prénom" => Column::Given,
        "surname" | "lastname" | "familyname" | "family" | "etternavn" | "efternamn" | "efternavn"
        | "sukunimi" | "nachname" | "nom" => Column::Family,
        "id" | "personid" | "iofid" | "databaseid" | "databasnr" | "datenbankid" => Column::Id,
        "club" | "organisation" | "organization" | "team" | "klubb" | "klub" | "seura" | "verein" => {
            Column::Club
        }
        "class" | "category" | "klasse" | "klass" | "sarja" => Column::Class,
        "course" | "løype" | "bana" | "bane" | "rata" | "bahn" | "circuit" => Column::Course,
        "card" | "cardno" | "cardnumber" | "ecard" | "ecardno" | "emit" | "emitcard" | "emitno"
        | "emitnr" | "chip" | "chipno" | "chipnr" | "brikke" | "brikkenr" | "brikkenummer" | "bricka"
        | "bricknr" | "bricknummer" | "brik" | "briknr" | "briknummer" | "kortti" | "emitkortti"
        | "emitnumero" | "kilpailukortti" | "puce" => Column::Card,
        "othercards" => Column::OtherCards,
        "lent" | "rented" | "rental" | "leid" | "leiebrikke" | "hyrd" | "hyrbricka" | "lejet"
        | "lainakortti" | "gemietet" | "louée" => Column::Lent,
        "start" | "starttime" | "starttid" | "lähtöaika" | "lähtö" | "startzeit" | "départ" => {
            Column::Start
        }
        _ => return None,
    })
}

/// Whether this is the number of an export, such as `OE0001`, with which OE 2010 and later start their header.
fn is_oe_export(key: &str) -> bool {
    key.strip_prefix("oe").is_some_and(|number| number.len() == 4 && number.parse::<u16>().is_ok())
}

/// Whether a cell shows that its row is the header.
pub(crate) fn is_header(cell: &str) -> bool {
    let key = key(cell);
    column(&key).is_some() || key == "num1" || is_oe_export(&key)
}

/// The columns of the OE layouts, in the order of the positions below.
const OE_COLUMNS: [Column; 8] = [
    Column::Card,
    Column::Id,
    Column::Family,
    Column::Given,
    Column::Start,
    Column::ClubPrefix,
    Column::Club,
    Column::Class,
];
const OE_2003: [usize; 8] = [1, 2, 3, 4, 9, 14, 15, 18];
const OE_2010: [usize; 8] = [3, 4, 5, 6, 11, 19, 20, 25];

pub(crate) struct Columns {
    pub all: Vec<Option<Column>>,
    /// The file has the layout of the OE programs, which write start times as minutes and seconds after a zero time.
    pub is_oe: bool,
}

impl Columns {
    pub fn of(header: &[String]) -> Self {
        let keys = Vec::from_iter(header.iter().map(|cell| key(cell)));
        let mut all = Vec::from_iter(keys.iter().map(|key| column(key)));
        let is = |at: usize, words: &[&str]| keys.get(at).is_some_and(|key| words.contains(&&**key));
        // The OE layouts have two columns for the class and two for the club. Each pair has names that could mean
        // anything by themselves.
        let pair =
            |first: &[&str], second: &[&str]| (0..keys.len()).find(|&at| is(at, first) && is(at + 1, second));
        let class = pair(&["short", "kort", "kurz", "court", "lyhyt"], &["long", "lång", "lang", "pitkä"]);
        let has_family = all.contains(&Some(Column::Family));
        let club = pair(
            &["clname", "abk", "namn", "navn", "nimi", "nom"],
            &["city", "ort", "sted", "klub", "ville", "kaupunki"],
        )
        .filter(|&at| has_family && (class.is_some() || is(at, &["clname", "abk"])));
        // A whole layout is known by the positions of its columns, whatever its language is.
        let positions = if is(20, &["num1"]) || class == Some(OE_2003[7]) && is(9, &["start", "départ"]) {
            Some(OE_2003)
        } else {
            (is(31, &["num1"]) || is(32, &["num1"]) || class == Some(OE_2010[7])).then_some(OE_2010)
        };
        let mut known = Vec::from_iter(class.map(|at| (at, Column::Class)));
        known.extend(club.into_iter().flat_map(|at| [(at, Column::ClubPrefix), (at + 1, Column::Club)]));
        let positions = positions.filter(|positions| class.is_none_or(|class| class == positions[7]));
        known.extend(positions.into_iter().flatten().zip(OE_COLUMNS));
        let is_oe =
            !known.is_empty() || is(0, &["stno"]) || keys.first().is_some_and(|key| is_oe_export(key));
        if positions.is_some() {
            all.iter_mut().for_each(|column| {
                _ = column.take_if(|column| ![Column::Course, Column::Lent].contains(column))
            });
        }
        for (at, column) in known {
            all.iter_mut().for_each(|other| _ = other.take_if(|other| *other == column));
            all[at] = Some(column);
        }
        // Without a column of legs, `team` is another word for the club.
        let find = |words: &[&str]| (0..keys.len()).find(|&at| is(at, words));
        let team = find(&["team", "teamname", "lag", "lagnavn", "lagnamn", "joukkue"]);
        if let Some((team, leg)) = team.zip(find(&["leg", "legno", "etappe", "sträcka", "osuus"])) {
            (all[team], all[leg]) = (Some(Column::Team), Some(Column::Leg));
        }
        let bib =
            find(&["bib", "bibnumber", "stno", "stnr", "startnr", "startnummer", "lagnr", "kilpailunumero"]);
        bib.into_iter().for_each(|at| _ = all[at].get_or_insert(Column::Bib));
        Self { all, is_oe }
    }

    pub fn position(&self, wanted: Column) -> Option<usize> {
        self.all.iter().position(|column| *column == Some(wanted))
    }
}
