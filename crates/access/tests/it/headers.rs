//! What the columns of a people file are taken to mean.

use crate::import::{exported, import, people, read, refusal, try_import};
use crate::*;
use badgewire_access::import::Options;

fn only(file: &str) -> Value {
    let [person] = &read(file)[..] else { panic!("{file}") };
    json!(person)
}

fn with_columns(site: &mut Site, file: &str, columns: &[&str]) -> Result<()> {
    let column = columns.iter().map(|&column| column.into()).collect();
    try_import(site, file, &Options { column, remembered: site.rules.columns.clone(), ..Options::default() })
        .map(drop)
}

#[test]
fn the_usual_headers_of_each_language_read_alike() {
    let row = "\nK9;Ola Test;0036586500;all;2027-01-01;2027-06-30;IT;4B;555 0100\n";
    let clean = only(&format!("id;name;card;groups;valid_from;valid_until;department;flat;phone{row}"));
    assert_eq!(clean["fields"], json!({"department": "IT", "flat": "4B", "phone": "555 0100"}));
    assert_eq!((&clean["valid_until"], &clean["cards"]), (&json!("2027-06-30"), &json!(["0x022E4404"])));
    for header in [
        "Staff number;Name;Cards;Groups;First day;Last day;Dept.;Apartment;Mobile",
        "Payroll No;Cardholder;RFID;Access group;From;To;Division;Flat no.;Tel",
        "員工編號;姓名;卡號（十進位）;門組;生效日;到期日;部門;戶號;電話",
        "工號;住戶姓名;磁扣號碼;群組;起;迄;單位;房號;手機",
        "Identyfikator pracownika;Imię i nazwisko;Nr karty;Grupy;Pierwszy dzień;Ostatni dzień;Dział;Lokal;Telefon",
        "NR EWIDENCYJNY;NAZWISKO I IMIE;KARTA;GRUPA;OD;WAŻNA DO;DZIAL;MIESZKANIE;NR TELEFONU",
        "Matricola;Nominativo;N° tessera;Gruppi;Dal;Scadenza;Reparto;Appartamento;Cellulare",
    ] {
        assert_eq!(only(&format!("{header}{row}")), clean, "{header}");
    }
}

#[test]
fn a_name_is_put_together_from_its_columns() {
    for (columns, cells, name) in [
        ("Name;First name", "Berg;Ida", "Ida Berg"),
        ("First name;Name", "Ida;Ida Berg", "Ida Berg"),
        ("Name;First name", "Idas;Ida", "Ida Idas"),
        ("Cognome;Nome", "Rossi;Ugo", "Ugo Rossi"),
        ("Name;Surname", "Ugo Rossi;Rossi", "Ugo Rossi"),
        ("Nazwisko;Imię", "Nowak;Ewa", "Ewa Nowak"),
        ("姓;名", "林;志明", "林志明"),
        ("Full name;First name;Last name", "Dr Ida Berg;Ida;Berg", "Dr Ida Berg"),
    ] {
        assert_eq!(only(&format!("{columns};Card\n{cells};7\n"))["name"], name, "{columns}");
    }
}

#[test]
fn no_header_turns_an_end_date_into_endless_access() {
    let headers =
        "valid_until|To|Do|Al|離職日|Leaving date|Date||Gültig bis|x7|Weekend|HireEndDate|Validity|Voimassa";
    let cells = "2024-12-31|31.12.2024|12/31/24|31 Dec 2024|31 grudnia 2024|31-dic-2024|20241231|113/12/31|2024年12月31日|\
                 Dec 2024|12/2024|2024-12-31T17:00|2024-12-31T17:00:00Z|31.12.2024 0:00|2024-01-01 - 2024-12-31";
    let (mut stopped, now) = (0, "2026-01-01".parse().unwrap());
    for (header, cell) in
        headers.split('|').flat_map(|header| cells.split('|').map(move |cell| (header, cell)))
    {
        let mut site = site();
        match with_columns(&mut site, &format!("name;{header};card\nA;{cell};1\nB;;2\n"), &[]) {
            Ok(()) => assert!(people(&site)[0].has_ended(now), "{header}: {cell}"),
            Err(_) => stopped += 1,
        }
    }
    // The six known names read the eleven forms that give one exact day or minute.
    assert_eq!(14 * 15 - stopped, 6 * 11);
    assert!(refusal("card,Access ends on\n1,45657\n").contains("--column \"Access ends on=valid_until\""));
    for file in [
        "card,Expires,Terminated on\n1,,2025-01-31\n",
        "card,Hired from,Hired to\n1,2020-01-01,2025-01-31\n",
        "card,入住迄日\n1,1140131\n",
        "card,Finish\n1,45688\n",
        "card,To\n1,2025\n",
    ] {
        assert!(with_columns(&mut site(), file, &[]).is_err(), "{file}");
    }
    assert_eq!(only("card,Expiry,Leaving date\n1,2030-01-01,2027-03-04\n")["valid_until"], "2027-03-04");
}

#[test]
fn other_columns_stop_nothing_and_files_of_the_first_release_read_as_they_did() {
    let clean = only("id,name,card\n5,Ann,7\n");
    for (header, cell) in [
        ("Date of birth", "1980-02-03"),
        ("Hired", "03.02.2020"),
        ("生日", "69/02/03"),
        ("Data di assunzione", "03/02/2020"),
        ("Last modified", "2026-01-01 08:00"),
        ("Salary", "45000"),
        ("Gender", "2"),
        ("Terminal", "123456"),
        ("Version", "1.2.3"),
        ("Shift", "08:00:00"),
        ("From", "London"),
        ("To", "Room 12"),
        ("RFID", "yes"),
        ("Payroll number", "77"),
        ("Holder", "ACME"),
    ] {
        assert_eq!(only(&format!("id,name,card,{header}\n5,Ann,7,{cell}\n")), clean, "{header}");
    }
    let odd = only(&format!(
        "id,name,card,Department,Phone\n,,,Workshop,\n5,Ann,7,\"a\tb{}\",#N/A\n",
        "c".repeat(300)
    ));
    assert_eq!(odd["fields"], json!({"department": format!("a b{}", "c".repeat(197))}));
}

#[test]
fn a_column_that_is_matched_by_hand_is_remembered_and_exported() {
    let (mut site, file) = (site(), "Nøkkel;Slutt;Sjekket;Kostsenter\n7;2027-01-31;2026-01-01;=K1\n");
    for (columns, code) in [
        (&[][..], "people_file_has_no_header"),
        (&["Nøkkel=card"], "column_could_be_end"),
        (&["Nøkkel=card", "Slutt=valid_untl"], "not_a_column_meaning"),
        (&["Nøkkel=card", "Slut=valid_until"], "no_such_column"),
        (&["Nøkkel"], "not_a_column_match"),
    ] {
        assert_eq!(with_columns(&mut site, file, columns).unwrap_err().code(), code);
    }
    with_columns(&mut site, file, &["nøkkel=card", "Slutt=valid_until", "Kostsenter=cost centre"]).unwrap();
    with_columns(&mut site, &file.replace("2027", "2028"), &[]).unwrap();
    let found = json!(people(&site)[0]);
    assert_eq!(
        (&found["valid_until"], &found["fields"]),
        (&json!("2028-01-31"), &json!({"cost centre": "=K1"}))
    );
    assert_eq!(read(exported(&site)), people(&site));
    assert_eq!(with_columns(&mut site, file, &["Slutt=auto"]).unwrap_err().code(), "column_could_be_end");
}

#[test]
fn a_time_is_kept_to_the_minute_also_through_an_export() {
    let found = only("card,valid_from,valid_until\n1,01.03.2027 1:30 PM,2027-03-01T17:45:00\n");
    assert_eq!([&found["valid_from"], &found["valid_until"]], ["2027-03-01T13:30", "2027-03-01T17:45"]);
    let mut site = site();
    add(&mut site, json!({"cards": ["1"], "valid_until": "2027-03-01T00:00"}));
    assert_eq!(only(&exported(&site))["valid_until"], "2027-02-28");
}

#[test]
fn a_pin_of_zeros_is_refused_and_a_single_zero_is_no_pin() {
    assert!(refusal("card,pin\n1,0000\n").contains("row 2"));
    assert_eq!(only("card,pin\n1,0\n")["has_pin"], false);
}

#[test]
#[ignore = "needs the samples"]
fn the_samples_give_their_right_values() {
    let sample = |name| {
        let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/samples/failing");
        std::fs::read_to_string(format!("{folder}/people-{name}")).unwrap()
    };
    for (name, wanted) in [
        ("from-to.tsv", json!({"valid_from": "2024-01-01", "valid_until": "2024-12-31"})),
        ("rfid.csv", json!({"cards": ["0xB27C41D0"]})),
        (
            "chinese.csv",
            json!({"cards": ["0x022E4404"], "name": "王小明", "fields": {"flat": "12F-3", "phone": "02-5550-0100"}}),
        ),
        (
            "polish.csv",
            json!({"cards": ["0x022E4404"], "name": "Zofia Próbna", "fields": {"department": "Kadry"}}),
        ),
        ("console-labels.csv", json!({"id": "17", "name": "Marie Dupont", "valid_until": "2026-11-30"})),
    ] {
        let found = only(&sample(name));
        wanted.as_object().unwrap().iter().for_each(|(key, value)| assert_eq!(found[key], *value, "{name}"));
    }
    assert!(refusal(sample("zero-pin.csv")).contains("row 2"));
    let mut site = site();
    import(&mut site, "id,card\n17,5\n");
    assert_eq!(import(&mut site, sample("leavers.csv")), [0, 1, 0]);
    assert_eq!((people(&site)[0].cards.len(), people(&site)[0].valid_until), (1, "2026-11-30".parse().ok()));
}
