//! The ways in which a real device may differ, where its vendor's text can be read in several ways.

use crate::named_enum::named_enum;
use badgewire_proto::Invalid;
use std::str::FromStr;

named_enum! {
    /// One answer to a question that the vendor's text leaves open, or one way in which a real
    /// installation differs. See [`Device::with_variant`](crate::Device::with_variant).
    #[derive(PartialOrd, Ord)]
    Variant {
        StatusWithRecord = "status-with-record", "Soyal appends the oldest record to its answer to 21H";
        PollWithoutRecord = "poll-without-record", "Soyal appends no record to its answer to 18H";
        StatusTellsCard = "status-tells-card", "Soyal answers 21H with the card that waits for the host";
        StatusCode03 = "status-code-03", "Soyal answers 21H with code 03h, not 09h";
        StatusWithoutPort = "status-without-port", "Soyal refuses 21H 00 if a port follows";
        LongAck = "long-ack", "Soyal appends its type and status to an ACK";
        AckAfterRelease = "ack-after-release", "Soyal answers 84H with an ACK";
        ShortClock = "short-clock", "Soyal answers 24H without the reader type";
        MemoryCode03 = "memory-code-03", "Soyal answers 12H with code 03h, not 02h";
        LongRecord = "long-record", "Soyal sends records that are four bytes longer";
        PortIsNode = "port-is-node", "Soyal gives its node id in a record, in place of the port";
        DatesAsPrinted = "dates-as-printed", "Soyal sends dates with no reply code and no node";
        DatesWithoutCode = "dates-without-code", "Soyal sends dates after its node, with no reply code";
        DatesAck = "dates-ack", "Soyal answers a read of dates with a bare ACK";
        DatesSilent = "dates-silent", "Soyal does not answer a read of dates";
        NoDates = "no-dates", "Soyal refuses to read or write dates";
        FixedDates = "fixed-dates", "Soyal refuses to write dates, and starts with expired ones in slots 0 to 9";
        StrictDates = "strict-dates", "Soyal refuses a user whose stored dates are no real dates";
        UsersWithoutGroup = "users-without-group", "Soyal has user records of 8 bytes, with no door group";
        OneUserARead = "one-user-a-read", "Soyal refuses to read more than one user at a time";
        ZoneZeroIsTable = "zone-0-is-table", "Soyal gives zone 0 the hours of its table entry, not all hours";
        ZonesOf32Bytes = "zones-of-32-bytes", "Soyal refuses a zone that is sent without its two reserved bytes";
        ZonesWithNode = "zones-with-node", "Soyal names its node before the zones that it sends";
        NoZones = "no-zones", "Soyal refuses to write time zones";
        NoHolidays = "no-holidays", "Soyal refuses to write holidays";
        NoMemory = "no-memory", "Soyal refuses 12H and 20H";
        NoKeypadLock = "no-keypad-lock", "Soyal refuses to lock its keypad";
        Small = "small", "Soyal has 1,024 users and 11 zones, and refuses the rest";
        SmallSilent = "small-silent", "Soyal has 1,024 users and 11 zones, and ignores the rest";
        SmallWraps = "small-wraps", "Soyal has 1,024 users and 11 zones, and higher addresses start again at 0";
        SmallBlank = "small-blank", "Soyal has 1,024 users and 11 zones, and shows the rest as empty";
        SmallNonsense = "small-nonsense", "Soyal has 1,024 users and 11 zones, and shows other memory as the rest";
        SlowListener = "slow-listener", "Soyal hears nothing for four byte times after it has sent";
        LatchingRelay = "latching-relay", "Soyal starts with a relay time of 0, which latches";
        TamperUnwired = "tamper-unwired", "Soyal has no tamper switch wired, and reports both as open";
        SubReaders = "sub-readers", "Soyal has 16 doors, of which channels 2 to 15 are sub-readers";
        CardBit7 = "card-bit-7", "Soyal sets bit 7 of Data 9 for every card, at any door";
        HeldCard = "held-card", "EPSO has each card held to it for 2 s, and reads it again and again";
        SyncBytes = "sync-bytes", "EPSO sends 06h before and after each reply";
        BusyWithoutOperation = "busy-without-operation", "ADEL swallows for 4 s, with alarm 1 and no operation";
        JamUntilReset = "jam-until-reset", "ADEL keeps alarm 7 after the path is cleared, until a reset";
        AlarmStays = "alarm-stays", "ADEL keeps the alarm of a refused command in its status";
        InsideUntilTaken = "inside-until-taken", "ADEL counts an ejected ticket as inside until it is taken";
        NoRepeat = "no-repeat", "ADEL repeats only answers after a NAK, and no unasked message";
        ResetWithoutAlarm = "reset-without-alarm", "ADEL leaves alarm 0 out of its answer to a reset";
        Answer70 = "answer-70", "ADEL answers command 20 with 70, not 80";
        OneFrame = "one-frame", "Emit 250 sends a resting card once";
        BlankReplay = "blank-replay", "MTR sends stored records without the card's week, year and text";
        NoDisplay = "no-display", "Soyal has no display, and ignores 27H";
    }
}

impl FromStr for Variant {
    type Err = Invalid;

    fn from_str(name: &str) -> Result<Self, Invalid> {
        Self::from_name(name).ok_or_else(|| {
            Invalid::new(format!("there is no such variant; use one of {}", Self::list(Self::ALL)))
        })
    }
}

/// The variants that one device has been given.
#[derive(Debug, Clone, Copy, Default)]
pub(crate) struct Variants(u64);

const _: () = assert!(Variant::ALL.len() <= u64::BITS as usize);

impl Variants {
    pub fn add(&mut self, variant: Variant) {
        self.0 |= 1 << variant as u32;
    }

    pub fn has(self, variant: Variant) -> bool {
        self.0 >> variant as u32 & 1 == 1
    }
}
