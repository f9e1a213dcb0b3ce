//! Time limits and cancellation for long work.
//!
//! Any product of two polynomials can be the one that takes too long, so a stop leaves by
//! unwinding to [`Budget::run`], as in salsa, and arithmetic keeps its operators.

use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use crate::limits;

#[cfg(not(panic = "unwind"))]
compile_error!(
    "fragmint needs `panic = \"unwind\"`: work that reaches its time or size limit stops by \
     unwinding, and with `panic = \"abort\"` that would end the whole process"
);

/// Why work ended without an answer.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum Stop {
    #[error("cancelled")]
    Cancelled,
    #[error("stopped at the time limit of {} s{}", .0.time.as_secs_f64(), .0.remedy)]
    OutOfTime(TimeLimit),
    #[error("{what} is past the limit of {limit}")]
    TooLarge { what: &'static str, limit: u64 },
    #[error("internal error: {0}")]
    Fault(String),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct TimeLimit {
    time: Duration,
    /// The end of the message: how to get more time.
    remedy: &'static str,
}

/// A time allowance and a cancellation flag. Clones share the flag.
#[derive(Clone, Debug)]
pub struct Budget {
    allowance: TimeLimit,
    cancelled: Arc<AtomicBool>,
}

struct Running {
    budget: Budget,
    start: Instant,
}

thread_local! {
    static RUNNING: RefCell<Vec<Running>> = const { RefCell::new(Vec::new()) };
    static WORK: Cell<usize> = const { Cell::new(0) };
    /// The units that the innermost [`attempt`] has left.
    static LEFT: Cell<u64> = const { Cell::new(u64::MAX) };
    static SPENT: Cell<u64> = const { Cell::new(0) };
    /// Makes each run on this thread end as a bug would.
    #[cfg(test)]
    pub static IS_FAULTY: Cell<bool> = const { Cell::new(false) };
}

/// Units of work, each some tens of nanoseconds, between two looks at the clock.
const WORK_BETWEEN_LOOKS: usize = 2_000;

impl Budget {
    pub fn new(time: Duration) -> Self {
        Self::with_remedy(time, " (--timeout sets another)")
    }

    /// For a user of the library, who has no flags.
    pub fn fixed(time: Duration) -> Self {
        Self::with_remedy(time, "")
    }

    fn with_remedy(time: Duration, remedy: &'static str) -> Self {
        Self {
            allowance: TimeLimit { time, remedy },
            cancelled: Arc::default(),
        }
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }

    /// Does `work` on this thread. Each run has the whole allowance, and runs may nest.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Stop> {
        #[cfg(test)]
        if IS_FAULTY.get() {
            return Err(Stop::Fault("a planted fault".into()));
        }
        let running = Running {
            budget: self.clone(),
            start: Instant::now(),
        };
        RUNNING.with_borrow_mut(|stack| stack.push(running));
        let outcome = catch_unwind(AssertUnwindSafe(work));
        RUNNING.with_borrow_mut(Vec::pop);
        outcome.map_err(|payload| match payload.downcast::<Stop>() {
            Ok(stop) => *stop,
            Err(other) => Stop::Fault(
                (other.downcast_ref::<String>().cloned())
                    .or_else(|| other.downcast_ref::<&str>().map(ToString::to_string))
                    .unwrap_or_default(),
            ),
        })
    }

    /// The work on each item and its place, in order. Each is a run of its own.
    pub fn on_all_cores<T: Sync, R: Send>(
        &self,
        items: &[T],
        work: impl Fn(usize, &T) -> R + Sync,
    ) -> Vec<Result<R, Stop>> {
        let next = AtomicUsize::new(0);
        let results = Mutex::new(Vec::from_iter(items.iter().map(|_| Err(Stop::Cancelled))));
        let share = || {
            while let place = next.fetch_add(1, Ordering::Relaxed)
                && let Some(item) = items.get(place).filter(|_| !self.is_cancelled())
            {
                let result = self.run(|| work(place, item));
                results.lock().unwrap_or_else(PoisonError::into_inner)[place] = result;
            }
        };
        let cores = thread::available_parallelism().map_or(1, usize::from);
        thread::scope(|scope| {
            // If a thread cannot start, the others do its share.
            for _ in 1..cores.min(items.len()) {
                let thread = thread::Builder::new().stack_size(limits::STACK_BYTES);
                drop(thread.spawn_scoped(scope, share));
            }
            share();
        });
        results.into_inner().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Records `work` units, and leaves for [`Budget::run`] if a running budget is spent.
pub fn spend(work: usize) {
    let done = WORK.get().saturating_add(work);
    if done < WORK_BETWEEN_LOOKS {
        return WORK.set(done);
    }
    WORK.set(0);
    let spent = |Running { budget, start }: &Running| {
        if budget.is_cancelled() {
            return Some(Stop::Cancelled);
        }
        (start.elapsed() > budget.allowance.time).then_some(Stop::OutOfTime(budget.allowance))
    };
    if let Some(stop) = RUNNING.with_borrow(|stack| stack.iter().find_map(spent)) {
        resume_unwind(Box::new(stop));
    }
    SPENT.set(SPENT.get().saturating_add(done as u64));
    LEFT.set(LEFT.get().saturating_sub(done as u64));
    require("the work of one attempt", u64::from(LEFT.get() == 0), 0);
}

/// The units that this thread has spent so far.
pub fn spent() -> u64 {
    SPENT.get()
}

/// Whether a running budget has used half its time. Work that can be done without ends then.
pub fn is_half_spent() -> bool {
    let is_late = |it: &Running| it.start.elapsed() > it.budget.allowance.time / 2;
    RUNNING.with_borrow(|stack| stack.iter().any(is_late))
}

/// Gives `work` up if it takes more than so many units, or passes a limit. Unlike a time limit,
/// this ends at the same point on every machine. Other stops go on to [`Budget::run`].
pub fn attempt<T>(units: u64, work: impl FnOnce() -> T) -> Option<T> {
    let (outer, given) = (LEFT.get(), LEFT.get().min(units));
    LEFT.set(given);
    let outcome = (given > 0).then(|| catch_unwind(AssertUnwindSafe(work)));
    LEFT.set(outer - (given - LEFT.get()));
    match outcome? {
        Err(stop) if !matches!(stop.downcast_ref(), Some(Stop::TooLarge { .. })) => {
            resume_unwind(stop)
        }
        outcome => outcome.ok(),
    }
}

/// Leaves for [`Budget::run`] if `size` is past `limit`.
pub fn require(what: &'static str, size: u64, limit: u64) {
    if size > limit {
        resume_unwind(Box::new(Stop::TooLarge { what, limit }));
    }
}

/// Does `work`, which may grow past a limit without ending the work around it.
pub fn unless_too_large<T>(work: impl FnOnce() -> T) -> Option<T> {
    match catch_unwind(AssertUnwindSafe(work)) {
        Ok(done) => Some(done),
        Err(stop) if matches!(stop.downcast_ref(), Some(Stop::TooLarge { .. })) => None,
        Err(stop) => resume_unwind(stop),
    }
}
