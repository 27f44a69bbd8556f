//! E-mail, against the SMTP server aiosmtpd on loopback.

use super::console::Visitor;
use super::*;
use std::net::TcpListener;
use std::process::{Child, Stdio};

/// It demands STARTTLS and a login, refuses the recipient `nobody`, and keeps each message as a file.
const SERVER: &str = r#"
import ssl, sys
from aiosmtpd.controller import Controller
from aiosmtpd.handlers import Mailbox
class Handler(Mailbox):
    async def handle_RCPT(self, server, session, envelope, address, options):
        if address.startswith("nobody@"): return "550 no such user"
        envelope.rcpt_tos.append(address)
        return "250 OK"
tls = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
tls.load_cert_chain("mail.pem", "mail.key")
Controller(Handler("mail"), hostname="127.0.0.1", port=int(sys.argv[1]), server_hostname="localhost", tls_context=tls,
    require_starttls=True, auth_required=True, ready_timeout=60,
    auth_callback=lambda _, name, password: (name, password) == (b"gate", b"s3cret-word")).start()
print("ready", flush=True)
sys.stdin.read()
"#;

struct MailServer(Child);

impl MailServer {
    fn start(site: &Site, port: u16) -> Self {
        let mut command = Command::new("/usr/bin/python3");
        command.args(["-c", SERVER, &port.to_string()]).current_dir(site.path(""));
        let mut child =
            command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        let ready = BufReader::new(child.stdout.take().unwrap()).lines().next();
        assert!(ready.is_some(), "install the package python3-aiosmtpd");
        Self(child)
    }
}

impl Drop for MailServer {
    fn drop(&mut self) {
        drop((self.0.kill(), self.0.wait()));
    }
}

/// Returns a site that trusts the mail server's certificate, and a port for that server.
fn site_with_email(hardware: &str, more: &str) -> (Site, u16) {
    // The system gives out no port in this range, so none takes it while the server is down.
    let mut ports = std::iter::repeat_with(|| fastrand::u16(20_000..30_000));
    let port = ports.find(|&port| TcpListener::bind(("127.0.0.1", port)).is_ok()).unwrap();
    let site = Site::new(&format!(
        "{hardware}[email]\nserver = '127.0.0.1:{port}'\nca = 'mail.pem'\nusername = 'gate'\npassword = 's3cret-word'\n\
         from = 'gate@example.com'\n{more}\n"
    ));
    let certificate = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout mail.key -out mail.pem \
                       -subj /CN=mail -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=critical,CA:FALSE";
    let made =
        Command::new("openssl").args(certificate.split(' ')).current_dir(site.path("")).output().unwrap();
    assert!(made.status.success(), "{made:?}");
    (site, port)
}

/// Takes the messages that have arrived. Python's parser decodes each into its headers and its text.
fn take_mail(site: &Site) -> Vec<Value> {
    let decode = "import email, email.policy, json, sys
mail = email.message_from_binary_file(open(sys.argv[1], 'rb'), policy=email.policy.default)
print(json.dumps({**{name.lower(): str(value) for name, value in mail.items()}, 'text': mail.get_content()}))";
    let take = |file: std::fs::DirEntry| {
        let output = Command::new("/usr/bin/python3").args(["-c", decode]).arg(file.path()).output().unwrap();
        std::fs::remove_file(file.path()).unwrap();
        serde_json::from_slice(&output.stdout).unwrap()
    };
    std::fs::read_dir(site.path("mail/new")).into_iter().flatten().flatten().map(take).collect()
}

fn next_mail(site: &Site) -> Value {
    let mut all = Vec::new();
    eventually("a message arrives", || (all = take_mail(site), !all.is_empty()).1);
    assert_eq!(all.len(), 1, "{all:?}");
    all.remove(0)
}

#[test]
#[ignore = "needs aiosmtpd and OpenSSL"]
fn a_storm_during_an_outage_and_a_restart_arrives_as_one_message() {
    let mut epso = Emulator::tcp("epso --id 1-3 --unpaced");
    let name = "Ząb\u{2028}Bcc: x@example.com\tX-Evil: 1";
    let doors = [(2, "hall"), (3, name)].map(|(id, name)| {
        format!("[[door]]\nname = '{name}'\nline = 'gate'\nid = {id}\ncontact_input = 1\ntamper_input = 2\n")
    });
    let hardware = door("gate", "epso", &epso, "contact_input = 1") + &doors.concat();
    let (site, port) = site_with_email(&hardware, "to = ['guard@example.com']\nalarms = ['forced']");
    site.json("people add --name Ada --card 7 --group all");
    let server = site.serve();
    eventually("the doors are closed", || site.json("doors list").iter().all(|door| door["open"] == false));
    ["3 input 1 on", "2 input 1 on", "2 input 2 on"].into_iter().for_each(|line| epso.process.tell(line));
    eventually("sending fails", || {
        site.field("connections", "trouble")[0].contains("check the server's name")
    });
    epso.process.tell("1 card 7");
    eventually("a door opens meanwhile", || site.json("events --kind granted").len() == 1);
    server.stop();

    let _server = site.serve();
    eventually("sending fails again", || site.json("events --kind disconnected").len() == 2);
    let _mail_server = MailServer::start(&site, port);
    let mail = next_mail(&site);
    assert_eq!(
        mail["subject"],
        "Badgewire: Forced open: Ząb\u{2028}Bcc: x@example.com X-Evil: 1, and 1 more"
    );
    assert_eq!(mail["x-rcptto"], "guard@example.com");
    assert_eq!([&mail["bcc"], &mail["x-evil"]], [&Value::Null; 2]);
    assert!(mail["text"].as_str().unwrap().contains("  Forced open: hall\n"), "{mail}");
    eventually("nothing waits", || site.json("connections")[0]["waiting"] == 0);
}

#[test]
#[ignore = "needs aiosmtpd and OpenSSL"]
fn a_full_disk_and_an_alarm_that_it_cannot_store_are_sent() {
    let mut epso = Emulator::tcp("epso --unpaced");
    let hardware = door("gate", "epso", &epso, "contact_input = 1");
    let (site, port) =
        site_with_email(&hardware, "to = ['guard@example.com', 'nobody@example.com']\nlanguage = 'pl'");
    let (_mail_server, _server) = (MailServer::start(&site, port), site.serve());
    eventually("the door is closed", || site.json("doors list")[0]["open"] == false);
    let db = rusqlite::Connection::open(site.path("badgewire.db")).unwrap();
    db.execute_batch(
        "CREATE TRIGGER full BEFORE INSERT ON journal BEGIN SELECT RAISE(ABORT, 'disk full'); END",
    )
    .unwrap();
    epso.process.tell("input 1 on");
    let mail = next_mail(&site);
    assert_eq!(mail["subject"], "Badgewire: Otwarcie siłowe: gate (inne: 1)");
    assert!(mail["text"].as_str().unwrap().contains("Dysk jest pełny"), "{mail}");
    db.execute_batch("DROP TRIGGER full").unwrap();
    eventually("the alarm is stored", || site.json("alarms list").len() == 1);
    // The cursor would wait if the stored entries had started a second message.
    eventually("nothing waits", || site.json("connections")[0]["waiting"] == 0);
    assert_eq!(site.field("connections", "warning_code"), ["email_recipient_refused"]);
    assert_eq!(take_mail(&site).len(), 0);
}

#[test]
#[ignore = "needs aiosmtpd and OpenSSL"]
fn the_test_button_says_what_is_wrong_and_the_password_is_never_shown() {
    let (site, port) = site_with_email("", "to = ['guard@example.com']");
    let (_mail_server, server) = (MailServer::start(&site, port), site.serve());
    let admin = Visitor::new(&site, &server, "admin");
    assert_eq!(admin.post("/settings/email/test", &[]).status, 303);
    assert_eq!(next_mail(&site)["subject"], "Badgewire: test message");

    let save = |server: &str, password: &str| {
        let page = admin.get("/settings/email");
        assert!(!page.body.contains("s3cret"));
        let edition = page.value_after("name=\"edition\" value=\"");
        let fields =
            [("to", "a@example.com; b@example.com"), ("from", "gate@example.com"), ("username", "gate")];
        let more = [("edition", edition), ("server", server), ("password", password)];
        admin.post("/settings/email", &[fields, more].concat())
    };
    save("localhost:9", "").is(422, "Type the password for this server");
    let address = format!("127.0.0.1:{port}");
    assert_eq!(save(&address, "").status, 303);
    site.json("alarms test-email");
    assert_eq!(next_mail(&site)["x-rcptto"], "a@example.com, b@example.com");
    assert_eq!(save(&address, "s3cret-but-wrong").status, 303);
    admin.post("/settings/email/test", &[]).is(503, "refuses the login");
    site.write("site.toml", &site.read("site.toml").replace("ca = 'mail.pem'", ""));
    site.run("alarms test-email").fails(1, "certificate");
    assert!(!format!("{:?}", site.json("events")).contains("s3cret"));
}

#[test]
fn a_password_without_quotes_is_one_mistake() {
    let addresses = "from = 'a@example.com'\nto = ['b@example.com']";
    let site = Site::new(&format!("[email]\nserver = '127.0.0.1:1'\n{addresses}\npassword = 20240202\n"));
    let output = site.run("check");
    output.fails(1, "in quotes");
    assert!(!output.errors.contains("needs both"), "{}", output.errors);
}
