//! The names by which a column is recognised, in English and in the languages of the console.

use super::header::Column;

/// The first release knew these names. If a file has one of them, a later name for the same thing is left out, so that
/// the file reads as it did.
const FIRST_NAMES: &[(Column, &str)] = &[
    (Column::Id, "id userid employeeid employeeno employeenumber staffid staffno"),
    (Column::Name, "name fullname employeename"),
    (Column::FirstName, "firstname givenname"),
    (Column::Surname, "surname lastname familyname"),
    (Column::Card, "card cards cardno cardnumber cardid cardhex badge badgenumber"),
    (Column::Ticket, "ticket barcode"),
    (Column::Pin, "pin pincode"),
    (Column::Groups, "groups group"),
    (Column::From, "validfrom begin startdate"),
    (Column::Until, "validuntil validto expiry expirydate expires enddate"),
    (Column::Uses, "uses"),
    (Column::Hours, "hours"),
    (Column::Batch, "batch"),
    (Column::Blocked, "blocked"),
    (Column::Active, "active"),
    (Column::Lost, "lost"),
    (Column::Replaced, "replaced"),
    (Column::Slot, "addres"),
    (Column::Facility, "site sitecode facility facilitycode fc"),
];

const LATER_NAMES: &[(Column, &str)] = &[
    (
        Column::Id,
        "staffnumber empid empno employeenr personid personnelno personnelnumber payrollid payrollno payrollnumber \
         workerid memberid memberno membernumber studentid studentnumber residentid \
         編號 員工編號 員工代號 人員編號 工號 員編 學號 住戶編號 会员编号 员工编号 工号 \
         identyfikator identyfikatorpracownika idpracownika numerpracownika nrpracownika numerewidencyjny \
         nrewidencyjny numerkadrowy nrkadrowy numerrcp nrrcp \
         matricola numeromatricola nmatricola codicedipendente iddipendente",
    ),
    (
        Column::Name,
        "cardholder cardholdername holder displayname staffname personname residentname \
         姓名 名稱 員工姓名 人員姓名 住戶姓名 中文姓名 持卡人 员工姓名 \
         imieinazwisko nazwiskoiimie nazwiskoimie imienazwisko nazwa pracownik \
         nome nominativo nomecompleto nomeecognome cognomeenome cognomenome nomecognome dipendente",
    ),
    (Column::FirstName, "forename forenames firstnames givennames 名 名字 imie imiona"),
    (Column::Surname, "姓 姓氏 nazwisko cognome"),
    (
        Column::Card,
        "cardnr cardnum cardcode carduid cardserial accesscard keycard proxcard badgeid badgeno rfid rfidcard rfidtag \
         rfidno rfidnumber rfidcode rfiduid tagid tagnumber fob fobid fobno fobnumber keyfob mifare csn \
         卡號 卡片 卡片號碼 卡片編號 卡片內碼 門禁卡 門禁卡號 感應卡 感應卡號 磁扣 磁扣號碼 磁扣卡號 卡号 \
         karta karty numerkarty nrkarty kodkarty idkarty brelok numerbreloka \
         tessera tessere numerotessera ntessera nrtessera codicetessera numerobadge nbadge codicebadge",
    ),
    (
        Column::Ticket,
        "ticketno ticketnumber barcodeforthelanes 票券 票號 條碼 車道用條碼 \
         bilet numerbiletu kodkreskowy kodkreskowydoprzejazdow biglietto codiceabarre codiceabarreperlecorsie",
    ),
    (Column::Pin, "pinnumber doorpin 開門密碼 通行密碼 門禁密碼 kodpin codicepin"),
    (
        Column::Groups,
        "accessgroup accessgroups doorgroup doorgroups 門組 群組 門禁群組 grupa grupy grupadostepu gruppo gruppi",
    ),
    (
        Column::From,
        "firstday firstvalidday fromdate datefrom activefrom activationdate effectivedate accessfrom \
         生效日 生效日期 起始日 起始日期 開始日 開始日期 啟用日 啟用日期 起日 \
         pierwszydzien waznaod waznyod wazneod dataod datarozpoczecia \
         primogiorno validodal validadal datainizio datadiinizio iniziovalidita",
    ),
    (
        Column::Until,
        "lastday lastvalidday lastworkingday todate dateto validtill validthru validthrough activeuntil accessuntil \
         expiration expirationdate expiredate expireson expiresat expdate leavingdate leavedate dateofleaving exitdate \
         terminationdate contractend contractenddate endofcontract employmentenddate cardexpiry cardexpirydate \
         cardexpires badgeexpiry dismissaldate employedto employeduntil \
         到期日 到期日期 有效期限 有效日期 截止日 截止日期 結束日 結束日期 失效日 失效日期 終止日 離職日 離職日期 迄日 离职日期 \
         ostatnidzien waznado waznydo waznedo datado datawaznosci terminwaznosci datazakonczenia datazwolnienia \
         koniecumowy datawygasniecia zatrudnionydo zatrudnionado \
         ultimogiorno validofinoal validafinoal validoal validaal scadenza datascadenza datadiscadenza datafine \
         datadifine finevalidita finecontratto datacessazione datadicessazione",
    ),
    (
        Column::Uses,
        "totalnumberofuses 可使用總次數 使用次數 lacznaliczbauzyc liczbauzyc numerototalediutilizzi utilizzi",
    ),
    (Column::Hours, "hoursfromfirstuse 首次使用後有效時數 godzinyodpierwszegouzycia oredalprimoutilizzo"),
    // A column called "floor" says where somebody lives or works, and must give no access.
    (
        Column::Floors,
        "floors liftfloors elevatorfloors 電梯樓層 可用樓層 电梯楼层 pietrawindy pianiascensore pianidellascensore",
    ),
    (Column::Batch, "批次 partia lotto"),
    (Column::Blocked, "停用 已停用 zablokowany zablokowana bloccato bloccata"),
    (Column::Active, "啟用 在職 aktywny aktywna attivo attiva"),
];

/// These mean a date only if their column has dates.
const VAGUE_NAMES: &[(Column, &str)] = &[
    (Column::From, "from start starts since 起 自 開始 od poczatek dal da inizio"),
    (Column::Until, "to until till end ends 迄 至 到 結束 do koniec al finoal fine"),
];

const FIELD_NAMES: &[(&str, &str)] = &[
    ("department", "department dept division 部門 單位 部门 dzial wydzial reparto dipartimento ufficio"),
    (
        "flat",
        "flat flatno flatnumber apartment apartmentno apartmentnumber apt 戶號 戶別 房號 門牌 户号 \
         mieszkanie lokal nrmieszkania numermieszkania nrlokalu numerlokalu appartamento",
    ),
    (
        "phone",
        "phone phoneno phonenumber telephone tel mobile mobilephone mobilenumber cellphone 電話 聯絡電話 手機 行動電話 电话 \
         telefon nrtelefonu numertelefonu telefono cellulare",
    ),
    ("email", "email emailaddress mail 電子郵件 電子信箱 信箱 adresemail indirizzoemail postaelettronica"),
];

/// How sure a name is. A surer name comes first.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Certainty {
    /// The user has said what the column means.
    Chosen,
    First,
    Later,
    Vague,
}

/// Puts a name in lower case, without the accents of Polish and Italian.
pub(super) fn fold(name: &str) -> String {
    let plain =
        |letter| "ąćęłńóśźżàèéìòù".chars().zip("acelnoszzaeeiou".chars()).find(|pair| pair.0 == letter);
    name.to_lowercase().chars().map(|letter| plain(letter).map_or(letter, |pair| pair.1)).collect()
}

/// A name without its punctuation, and without a remark in brackets.
fn key(name: &str) -> Option<String> {
    let name = Some(name).filter(|name| name.len() <= 60)?.split(['(', '[', '（']).next()?;
    let is_noise = |c: &char| c.is_whitespace() || "_-#.:：*'°/,\u{FEFF}".contains(*c);
    Some(fold(name).chars().filter(|c| !is_noise(c)).collect())
}

fn find<T: Copy>(table: &[(T, &str)], key: &str) -> Option<T> {
    table.iter().find(|row| row.1.split_whitespace().any(|name| name == key)).map(|row| row.0)
}

pub(super) fn column(name: &str) -> Option<(Column, Certainty)> {
    let key = key(name)?;
    let tables =
        [(FIRST_NAMES, Certainty::First), (LATER_NAMES, Certainty::Later), (VAGUE_NAMES, Certainty::Vague)];
    tables.into_iter().find_map(|(table, certainty)| Some((find(table, &key)?, certainty)))
}

/// The usual free field that has this name.
pub(super) fn field(name: &str) -> Option<&'static str> {
    find(FIELD_NAMES, &key(name)?)
}
