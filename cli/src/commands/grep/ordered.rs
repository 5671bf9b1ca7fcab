//! Doing tasks on several threads, and taking their results in the order of the tasks.

use std::sync::Mutex;
use std::sync::mpsc::{channel, sync_channel};

use crate::error::{Error, Result};

/// How many results a thread may have waiting. This bounds memory, whatever the output's size.
const MOST_WAITING: usize = 16;

/// Calls `work` on each of `tasks`, with a thread's own scratch space and a function that passes a
/// result on. That function returns `false` once no more are wanted, which `take` says likewise.
pub(super) fn in_order<T, S, R: Send>(
    threads: usize,
    tasks: impl Iterator<Item = T> + Send,
    new_scratch: impl Fn() -> S + Sync,
    work: impl Fn(&mut S, T, &mut dyn FnMut(R) -> bool) + Sync,
    mut take: impl FnMut(R) -> Result<bool>,
) -> Result<()> {
    let (tasks, new_scratch, work) = (&Mutex::new(tasks.fuse()), &new_scratch, &work);
    std::thread::scope(|scope| {
        // Says which thread has each task. That thread's results end with a `None`.
        let (announce, turns) = channel();
        let mut results = Vec::new();
        for thread in 0..threads {
            let (announce, (sender, receiver)) = (announce.clone(), sync_channel(MOST_WAITING));
            let claim = move || {
                let mut tasks = tasks.lock().ok()?;
                tasks.next().filter(|_| announce.send(thread).is_ok())
            };
            let run = move || {
                let mut scratch = new_scratch();
                while let Some(task) = claim() {
                    work(&mut scratch, task, &mut |result| sender.send(Some(result)).is_ok());
                    _ = sender.send(None);
                }
            };
            match std::thread::Builder::new().spawn_scoped(scope, run) {
                Ok(_) => results.push(receiver),
                Err(_) if thread > 0 => break,
                Err(error) => return Err(Error::new(error).at("no thread").hint("try -j 1")),
            }
        }
        drop(announce);
        for thread in turns {
            for result in results[thread].iter().map_while(|result| result) {
                if !take(result)? {
                    return Ok(());
                }
            }
        }
        Ok(())
    })
}
