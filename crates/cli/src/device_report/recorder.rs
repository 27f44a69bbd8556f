//! Keeps the masked exchanges of one line, in bounded memory.

use super::mask::{Controllers, Mask, Piece, Secrets};
use crate::family::Protocol;
use badgewire_host::Direction;
use badgewire_proto::soyal::{Dialect, Key};
use badgewire_proto::{Decoder, Flow, Framing, Noise};
use badgewire_sim::Variant;
use badgewire_storage::locked;
use std::collections::{BTreeSet, HashMap};
use std::mem::Discriminant;
use std::sync::{Arc, Mutex, MutexGuard};

/// The largest number of different exchanges that are kept.
const MAX_EXCHANGES: usize = 2000;
/// The largest number of pieces in one exchange. Further pieces are recorded as if no request had caused them.
const MAX_PIECES: usize = 6;

/// A request, and everything that was received before the next request.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Exchange {
    pub id: Option<u8>,
    /// Empty if the device sent something without a request.
    pub sent: Vec<u8>,
    pub received: Vec<Piece>,
}

/// What exchanges of one kind have in common: the command, and the code and length of each answer.
/// The address is left out, so that a line with many devices takes no more room than one with few.
type ExchangeKind = (Vec<u8>, Vec<Result<(u8, usize), Discriminant<Noise>>>);

struct StoredExchange {
    exchange: Exchange,
    /// The position of its first occurrence among all exchanges.
    order: u64,
    /// How often it happened.
    times: u64,
}

struct State {
    protocol: Protocol,
    mask: Box<dyn Mask>,
    controllers: Controllers,
    current: Exchange,
    kept: HashMap<ExchangeKind, Vec<StoredExchange>>,
    kept_count: usize,
    max_per_kind: usize,
    exchange_count: u64,
}

/// The variants that were seen, each with the address of its device.
pub type SeenVariants = BTreeSet<(Option<u8>, Variant)>;

impl Exchange {
    /// The valid frames that were received, each with its bytes.
    pub fn frames<F: Framing>(&self) -> impl Iterator<Item = (F::Frame, &[u8])> {
        let whole = self.received.iter().filter(|piece| piece.noise.is_none());
        whole
            .filter_map(|piece| Some((Decoder::<F>::decode_all(&piece.bytes).pop()?.ok()?, &piece.bytes[..])))
    }
}

/// Everything that a recorder holds. The exchanges are in the order of their first occurrence.
pub struct Recording {
    pub protocol: Protocol,
    pub secrets: Secrets,
    pub dialects: Vec<(u8, Dialect)>,
    /// Each exchange, with the number of times that it happened.
    pub exchanges: Vec<(Exchange, u64)>,
    pub exchange_count: u64,
    /// No exchange has been left out.
    pub is_complete: bool,
}

/// Records the traffic of one line. Clones share the same recording.
#[derive(Clone)]
pub struct Recorder {
    state: Arc<Mutex<State>>,
    secrets: Secrets,
}

impl State {
    fn kind(&self, exchange: &Exchange) -> ExchangeKind {
        let (command, code_at) = self.protocol.code_positions(&exchange.sent);
        let piece = |piece: &Piece| match piece.noise {
            Some(noise) => Err(std::mem::discriminant(&noise)),
            None => Ok((piece.bytes.get(code_at).copied().unwrap_or(0), piece.bytes.len())),
        };
        (
            exchange.sent.get(command).unwrap_or(&exchange.sent).into(),
            exchange.received.iter().map(piece).collect(),
        )
    }

    fn finish_exchange(&mut self, times: u64) {
        let exchange = std::mem::take(&mut self.current);
        if exchange == Exchange::default() {
            return;
        }
        self.exchange_count += times;
        let kind = self.kind(&exchange);
        let is_full = self.kept_count >= MAX_EXCHANGES;
        if is_full && !self.kept.contains_key(&kind) {
            return;
        }
        let same_kind = self.kept.entry(kind).or_default();
        if let Some(same) = same_kind.iter_mut().find(|kept| kept.exchange == exchange) {
            same.times += times;
            return;
        }
        if is_full || same_kind.len() >= self.max_per_kind {
            same_kind.remove(same_kind.iter().position(|kept| kept.exchange.id == exchange.id).unwrap_or(0));
        } else {
            self.kept_count += 1;
        }
        same_kind.push(StoredExchange { exchange, order: self.exchange_count, times });
    }

    fn receive(&mut self, bytes: &[u8], flow: Flow) {
        for piece in self.mask.receive(bytes, flow) {
            self.current.received.push(piece);
            if self.current.sent.is_empty() || self.current.received.len() >= MAX_PIECES {
                self.finish_exchange(1);
            }
        }
    }
}

impl Recorder {
    /// Makes a recorder that keeps every exchange, for one short run of `badgewire report`.
    pub fn new(protocol: Protocol, secrets: Secrets) -> Self {
        Self::with_limit(protocol, secrets, MAX_EXCHANGES)
    }

    /// Makes a recorder for a line that runs for months. It keeps only the last few exchanges of each kind, and
    /// masks all secrets.
    pub fn for_gateway(protocol: Protocol) -> Self {
        Self::with_limit(protocol, Secrets::ALL, 6)
    }

    fn with_limit(protocol: Protocol, secrets: Secrets, max_per_kind: usize) -> Self {
        let (mask, (controllers, current, kept, kept_count, exchange_count)) =
            (protocol.mask(secrets), Default::default());
        let state =
            State { protocol, mask, controllers, current, kept, kept_count, max_per_kind, exchange_count };
        Self { state: Arc::new(Mutex::new(state)), secrets }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        locked(&self.state)
    }

    pub fn set_controller(&self, id: u8, dialect: Dialect, key: Option<Key>) {
        self.state().controllers.insert(id, (dialect, key));
    }

    pub fn record(&self, direction: Direction, bytes: &[u8]) {
        let state = &mut *self.state();
        if direction == Direction::Received {
            return state.receive(bytes, Flow::More);
        }
        state.receive(&[], Flow::End);
        state.finish_exchange(1);
        (state.current.sent, state.current.id) = state.mask.request(bytes, &state.controllers);
    }

    /// Completes the last exchange. Call this when no more bytes will arrive.
    pub fn finish(&self) {
        self.finish_repeated(1);
    }

    /// Completes the current exchange, which has happened this many times.
    pub fn finish_repeated(&self, times: u64) {
        let mut state = self.state();
        state.receive(&[], Flow::End);
        state.finish_exchange(times);
    }

    pub fn recording(&self) -> Recording {
        let state = self.state();
        let mut kept: Vec<_> = state.kept.values().flatten().collect();
        kept.sort_by_key(|kept| kept.order);
        Recording {
            protocol: state.protocol,
            secrets: self.secrets,
            dialects: state.controllers.iter().map(|(&id, controller)| (id, controller.0)).collect(),
            is_complete: kept.iter().map(|kept| kept.times).sum::<u64>() == state.exchange_count,
            exchanges: kept.into_iter().map(|kept| (kept.exchange.clone(), kept.times)).collect(),
            exchange_count: state.exchange_count,
        }
    }
}

impl Recording {
    /// Collects the variants that `shown_by` finds in single exchanges.
    pub fn variants(&self, shown_by: impl Fn(&Exchange) -> Option<Variant>) -> SeenVariants {
        self.exchanges.iter().filter_map(|(exchange, _)| Some((exchange.id, shown_by(exchange)?))).collect()
    }

    pub fn dialect(&self, id: Option<u8>) -> Dialect {
        self.dialects.iter().find(|known| Some(known.0) == id).map_or(Dialect::default(), |known| known.1)
    }
}
