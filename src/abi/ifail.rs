//! The IFAIL convention: on entry it says what to do about a failure, and on exit which one it was.

use super::args::{InOut, Int};
use super::failure::Failure;
use super::units::Channel;

/// The width of an error record, its leading blank included.
const RECORD_WIDTH: usize = 80;
const RECORD_PREFIX: &str = " ** ";

/// The usual IFAIL argument: 0, -1 or 1 on entry. The `routine!` macro reads and sets it.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Ifail(pub(super) InOut<Int>);

/// An IFAIL argument that is read as three decimal digits `cba`: `a` for a soft failure, `b` for
/// error messages, `c` for warnings and monitoring.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct DecimalIfail(pub(super) InOut<Int>);

impl DecimalIfail {
    /// Whether warnings and monitoring are wanted. Ask before the first callback.
    pub fn wants_monitoring(self) -> bool {
        digit(self.0.get(), 100)
    }
}

/// How a call of a reverse-communication routine ended, if it did not fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exit {
    /// The work is done, and IFAIL becomes 0.
    Final,
    /// The caller will come back, and may rely on IFAIL keeping its entry value until then.
    Intermediate,
}

/// What the caller wants done about a failure.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Policy {
    returns: bool,
    prints_message: bool,
    prints_trailer: bool,
}

fn digit(value: Int, place: Int) -> bool {
    value / place % 10 != 0
}

impl Policy {
    /// The meaning of an entry value. Any value has one, since IFAIL is often left undefined.
    pub fn standard(entry: Int) -> Self {
        let policy = Self::decimal(entry);
        // Stopping without a word would leave the user of a stray value with no clue.
        let prints = policy.prints_message || !policy.returns;
        Self {
            prints_message: prints,
            prints_trailer: prints && entry != -13,
            ..policy
        }
    }

    /// The meaning of an entry value `cba`.
    pub fn decimal(entry: Int) -> Self {
        let prints = digit(entry, 10) || entry == -1;
        Self {
            returns: digit(entry, 1),
            prints_message: prints,
            prints_trailer: prints,
        }
    }

    /// Reports a failure of `routine`, and ends the program if it is a hard one.
    pub fn apply(self, routine: &str, failure: &Failure) {
        let records = if self.prints_message {
            fold(&failure.message)
        } else {
            Vec::new()
        };
        self.apply_records(routine, failure.code, records);
    }

    /// As [`Self::apply`], for a message that is already laid out.
    pub fn apply_records(self, routine: &str, code: Int, mut records: Vec<Vec<u8>>) {
        if self.prints_trailer {
            let ending = if self.returns {
                "soft failure - control returned"
            } else {
                "hard failure - execution terminated"
            };
            let exit = format!("ABNORMAL EXIT from NAG Library routine {routine}: IFAIL ={code:6}");
            records.push(format!("{RECORD_PREFIX}{exit}").into());
            records.push(format!("{RECORD_PREFIX}NAG {ending}").into());
        }
        if self.prints_message {
            Channel::Error.write(&records);
        }
        if !self.returns {
            // This runs the exit handlers, through which C and Fortran flush their files.
            std::process::exit(1);
        }
    }
}

/// Breaks `message` into prefixed records, at blanks and line ends.
fn fold(message: &str) -> Vec<Vec<u8>> {
    let mut records: Vec<Vec<u8>> = Vec::new();
    for line in message.lines() {
        for (index, word) in line.split(' ').enumerate() {
            match records.last_mut() {
                Some(record) if index > 0 && record.len() + 1 + word.len() <= RECORD_WIDTH => {
                    record.push(b' ');
                    record.extend(word.bytes());
                }
                _ => records.push(format!("{RECORD_PREFIX}{word}").into()),
            }
        }
    }
    records
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entry_values_have_their_documented_meanings() {
        let meaning = |p: Policy| (p.returns, p.prints_message, p.prints_trailer);
        assert_eq!(meaning(Policy::standard(0)), (false, true, true));
        assert_eq!(meaning(Policy::standard(-1)), (true, true, true));
        assert_eq!(meaning(Policy::standard(1)), (true, false, false));
        assert_eq!(meaning(Policy::standard(-13)), (true, true, false));
        assert_eq!(meaning(Policy::standard(32600)), (false, true, true));
        assert!(Policy::standard(Int::MIN).returns);
        assert_eq!(meaning(Policy::decimal(0)), (false, false, false));
        assert_eq!(meaning(Policy::decimal(110)), (false, true, true));
        assert_eq!(meaning(Policy::decimal(101)), (true, false, false));
    }

    #[test]
    fn long_messages_are_folded_without_loss() {
        let message = "word ".repeat(40) + "end\nnext";
        let records = fold(&message);
        assert!(records.iter().all(|record| record.len() <= RECORD_WIDTH));
        let words = records
            .iter()
            .map(|r| str::from_utf8(&r[RECORD_PREFIX.len()..]).unwrap());
        assert_eq!(
            words.collect::<Vec<_>>().join(" "),
            message.replace('\n', " ")
        );
        assert_eq!(records.last().unwrap(), b" ** next");
    }
}
