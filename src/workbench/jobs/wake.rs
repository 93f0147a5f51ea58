//! How a job reaches the drawing thread.

use std::sync::Arc;

/// Tells the drawing thread that a job has ended, and knows whether any is still awaited.
#[derive(Clone)]
pub(crate) struct Wake {
    call: Arc<dyn Fn() + Send + Sync>,
    awaited: Arc<Awaited>,
}

/// Each job holds a clone until its outcome has been taken in.
pub(super) type Awaited = Arc<()>;

impl Wake {
    pub fn new(call: impl Fn() + Send + Sync + 'static) -> Self {
        Self { call: Arc::new(call), awaited: Arc::default() }
    }

    pub(super) fn call(&self) {
        (self.call)();
    }

    pub(super) fn await_one(&self) -> Awaited {
        Awaited::clone(&*self.awaited)
    }

    pub fn is_awaited(&self) -> bool {
        Arc::strong_count(&*self.awaited) > 1
    }
}
