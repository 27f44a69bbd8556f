//! What a host sends.

use super::{Day, Holiday, Key, Node, Pin, Time, User, Validity, Zone};
use crate::Card;

/// A command to a controller. Where dialects are named, the command cannot be encoded for the others, because
/// they give its code another meaning. `Debug` shows the bytes of memory writes and raw commands in clear.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Command {
    /// 18H asks whether somebody is waiting. For the next 10 s the controller leaves decisions to the host.
    Poll,
    /// 18H with clock data, as other programs send it. It is decoded but never encoded: a field
    /// in the wrong place turns the door relay on.
    #[non_exhaustive]
    PollWithClock {
        /// The time that it sets, if the data has the nine bytes that a controller reads.
        time: Option<Time>,
        /// Bit 0 of the ninth byte is set.
        opens_door: bool,
    },
    /// 04H: let the person in. It is not answered.
    Accept(Accept),
    /// 05H: refuse. The E series takes the card too. It is not answered.
    Refuse(Option<Card>),
    /// 09H: ask for a PIN. It is not answered.
    AskPin {
        /// The number to show, usually the user's address.
        number: u16,
        /// E series: the card and its PIN.
        expect: Option<(Card, Pin)>,
    },
    /// 84H on `721e` and `h`: end the wait for a verdict, and open nothing. It is not answered.
    Release,
    /// 12H on `721e` and `h`: read bytes of memory.
    ReadMemory {
        /// The first address.
        address: u16,
        /// How many bytes.
        count: u8,
    },
    /// 20H on `721e` and `h`: write bytes of memory.
    WriteMemory {
        /// The first address.
        address: u16,
        /// What to write.
        bytes: Vec<u8>,
    },
    /// 12H on `e`: read a block of parameters.
    ReadParameters(u8),
    /// 20H on `e`: write a block of parameters. Block 0 starts with the new node id.
    WriteParameters(u8, Vec<u8>),
    /// 21H switches a relay or reads the status. After most operations, `721e` and `e` expect a port number.
    Control(Operation, Option<u8>),
    /// 23H sets the clock.
    SetClock(Time),
    /// 24H reads the clock. The reply also names the firmware and the reader type.
    ReadClock,
    /// 25H: the oldest record, or an ACK if there is none.
    ReadLog,
    /// 25H on `e`: the record at this position.
    ReadLogAt(u32),
    /// 25H on `e`: how many records there are, and where.
    ReadLogPointers,
    /// 37H: delete the oldest record.
    DeleteLog,
    /// 2DH: delete all records.
    ClearLog,
    /// 27H on `721e` and `h`: text for the display.
    Display {
        /// Row × 16 + column, 0 to 63.
        position: u8,
        /// ASCII.
        text: String,
        /// How long to show it, in hundredths of a second, and how often to beep.
        show: Option<(u16, u8)>,
    },
    /// 30H on `721e` and `h`: up to ten bytes, a bitmap on the 727H and TTL output on the 721H.
    Bitmap(Vec<u8>),
    /// 31H on `721e` and `h`: a Mifare sub-command and its data.
    Mifare(u8, Vec<u8>),
    /// 80H on `721e` and `h`: change the node id. The ACK comes from the new node.
    SetNode(Node),
    /// 81H, or A6H on `e`: restart the controller. It is not answered.
    Restart,
    /// 81H with `FAC`, or A6H `FE 08` on `e`: restore the factory settings. It is not answered.
    FactoryReset,
    /// 82H on `721e` and `h`: set what the next swipes count as.
    SetDuty(Duty),
    /// 83H writes users, each at its address. Only `e` takes more than one in a command.
    WriteUsers(Vec<(u16, User)>),
    /// 84H on `e`: as 83H, but the anti-passback flags are ignored.
    WriteUsersKeepingPassback(Vec<(u16, User)>),
    /// 87H reads users.
    ReadUsers {
        /// The first address.
        first: u16,
        /// How many.
        count: u8,
    },
    /// 85H erases users. `721e` and `h` take `None` and erase all. `e` needs the first and the last address.
    EraseUsers(Option<(u16, u16)>),
    /// 86H on `721e` and `h`: everybody may pass once in either direction.
    ResetPassback,
    /// 2AH writes time zones from this index on.
    WriteZones(u8, Vec<Zone>),
    /// 2AH on `e`: read time zones. The values are the first index and the count.
    ReadZones(u8, u8),
    /// 2CH writes holidays from this index on. They must be sorted, with the unused places last.
    WriteHolidays(u8, Vec<Option<Holiday>>),
    /// 2CH on `e`: read holidays. The values are the first index and the count.
    ReadHolidays(u8, u8),
    /// 88H on `721e`: read users' dates. The values are the first user and the count.
    ReadValidity(u16, u16),
    /// 88H on `721e`: write the dates of users from this address on.
    WriteValidity(u16, Vec<Validity>),
    /// 2BH on `e`: read users' first valid days. The values are the first user and the count.
    ReadStartDays(u16, u16),
    /// 2BH on `e`: write the first valid days of users from this address on.
    WriteStartDays(u16, Vec<Day>),
    /// 88H on `h`: change bits of the option byte.
    ChangeOptions {
        /// The option bits to set.
        set: u8,
        /// The option bits to clear.
        clear: u8,
    },
    /// 10H on `e`, in a secure frame: start counting from that frame's counter.
    OpenSecure,
    /// 10H on `e`, in a secure frame: change the controller's key.
    SetKey(Key),
    /// Any code and data. Nothing is checked.
    Raw(u8, Vec<u8>),
}

/// The forms of 04H.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Accept {
    /// Beep, flash green and pulse the relay.
    Plain,
    /// `721e` and `h`: also tell the display or the lift.
    Show {
        /// What to show or do.
        screen: Screen,
        /// The low half of the card, or 0.
        card_code: u16,
        /// The number to show.
        number: u16,
    },
    /// `e`: also tell the controller who was let in.
    User {
        /// The card that was presented.
        card: Card,
        /// The user's address.
        address: u16,
        /// A PIN was asked for and given.
        after_pin: bool,
    },
}

/// The auxiliary command of 04H.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Screen {
    /// Shows "Force On"; the relay stays off.
    ForceOn,
    /// Shows "OK".
    Ok,
    /// Shows "Force Off"; the relay stays off.
    ForceOff,
    /// Allows these lift stops, with bit 0 for floor 0. The specification gives no layout for them. They are
    /// sent last, in the same four bytes that memory holds for a user.
    Lift(u32),
    /// Shows the number.
    Number,
}

/// The functions of 21H.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// Change nothing, and report the status.
    Status,
    /// Lock or unlock the keypad. The E series takes this as bit 7 of 26H.
    LockKeypad(bool),
    /// The least time between two reads of one card, in hundredths of a second.
    CardInterval(u16),
    /// Arm.
    Arm,
    /// Disarm.
    Disarm,
    /// Hold the door open until [`Operation::DoorOff`].
    DoorOn,
    /// Switch the door relay off.
    DoorOff,
    /// Open the door for its relay time.
    DoorPulse,
    /// Switch the alarm relay on.
    AlarmOn,
    /// Switch the alarm relay off.
    AlarmOff,
    /// Switch the alarm relay on for its relay time.
    AlarmPulse,
}

/// What a swipe counts as for time and attendance.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Duty {
    /// Work starts.
    #[default]
    On,
    /// Work ends.
    Off,
    /// Overtime starts.
    OvertimeOn,
    /// Overtime ends.
    OvertimeOff,
    /// Out to lunch.
    LunchOut,
    /// Back from lunch.
    LunchIn,
    /// Out during work.
    Leave,
    /// Back again.
    Return,
}

impl Duty {
    /// All eight, by their value on the wire.
    pub const ALL: [Self; 8] = [
        Self::On,
        Self::Off,
        Self::OvertimeOn,
        Self::OvertimeOff,
        Self::LunchOut,
        Self::LunchIn,
        Self::Leave,
        Self::Return,
    ];
}

impl Command {
    /// Whether a controller answers it.
    pub fn is_answered(&self) -> bool {
        !matches!(
            self,
            Self::Accept(_)
                | Self::Refuse(_)
                | Self::AskPin { .. }
                | Self::Release
                | Self::Restart
                | Self::FactoryReset
        )
    }
}
