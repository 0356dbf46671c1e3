//! Signals and memos that all hold one erased type. Leptos's own are compiled afresh for each type and each closure.

use leptos::prelude as typed;
use leptos::prelude::{Get, Set, With, WithUntracked, untrack};
use std::any::Any;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut};
use std::sync::Arc;

type Shared = Arc<dyn Any + Send + Sync>;
type Compute = Box<dyn Fn(Option<&Shared>) -> Shared + Send + Sync>;

#[derive(Clone, Copy)]
enum Source {
    Stored(typed::RwSignal<Shared>),
    Computed(typed::Memo<Shared>),
}

impl Source {
    fn stored(value: Shared) -> Self {
        Self::Stored(typed::RwSignal::new(value))
    }

    /// Readers hear of a change only if `compute` returns something other than what it was given.
    fn computed(compute: Compute) -> Self {
        Self::Computed(typed::Memo::new_with_compare(compute, |old, new| {
            !old.zip(new).is_some_and(|(old, new)| Arc::ptr_eq(old, new))
        }))
    }

    fn get(self) -> Shared {
        match self {
            Self::Stored(signal) => signal.get(),
            Self::Computed(memo) => memo.with(Arc::clone),
        }
    }

    fn get_untracked(self) -> Shared {
        untrack(|| self.get())
    }

    /// A late callback may find that its part of the page has gone, and then nothing happens.
    fn set(self, value: Shared) {
        if let Self::Stored(signal) = self {
            signal.try_set(value);
        }
    }
}

/// A value that can be followed.
pub struct Memo<T>(Source, PhantomData<fn() -> T>);

/// One that can be set as well.
pub struct RwSignal<T>(Memo<T>);

impl<T> Copy for Memo<T> {}
impl<T> Clone for Memo<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Copy for RwSignal<T> {}
impl<T> Clone for RwSignal<T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<T> Deref for RwSignal<T> {
    type Target = Memo<T>;
    fn deref(&self) -> &Memo<T> {
        &self.0
    }
}

fn typed<T: Send + Sync + 'static>(value: Shared) -> Arc<T> {
    value.downcast().unwrap_or_else(|_| unreachable!())
}

impl<T: Send + Sync + 'static> Memo<T> {
    /// `compute` is given the last value.
    pub fn new(compute: impl Fn(Option<&T>) -> T + Send + Sync + 'static) -> Self
    where
        T: PartialEq,
    {
        Self::comparing(Box::new(compute), T::eq)
    }

    /// Without asking whether the value has changed.
    pub fn derive(compute: impl Fn() -> T + Send + Sync + 'static) -> Self {
        Self::comparing(Box::new(move |_| compute()), |_, _| false)
    }

    pub fn comparing(compute: Box<Recompute<T>>, is_same: fn(&T, &T) -> bool) -> Self {
        let erased = move |last: Option<&Shared>| {
            let old = last.and_then(|last| last.downcast_ref());
            let new = compute(old);
            match last {
                Some(last) if old.is_some_and(|old| is_same(old, &new)) => last.clone(),
                _ => Arc::new(new),
            }
        };
        Self(Source::computed(Box::new(erased)), PhantomData)
    }

    /// Whether its part of the page has been taken down.
    pub fn is_gone(self) -> bool {
        match self.0 {
            Source::Stored(signal) => signal.try_with_untracked(|_| ()).is_none(),
            Source::Computed(memo) => memo.try_with_untracked(|_| ()).is_none(),
        }
    }

    pub fn track(self) {
        self.0.get();
    }

    pub fn read(self) -> Arc<T> {
        typed(self.0.get())
    }

    pub fn read_untracked(self) -> Arc<T> {
        typed(self.0.get_untracked())
    }

    pub fn with<U>(self, read: impl FnOnce(&T) -> U) -> U {
        read(&self.read())
    }

    pub fn with_untracked<U>(self, read: impl FnOnce(&T) -> U) -> U {
        read(&self.read_untracked())
    }
}

type Recompute<T> = dyn Fn(Option<&T>) -> T + Send + Sync;

impl<T: Clone + Send + Sync + 'static> Memo<T> {
    pub fn get(self) -> T {
        T::clone(&self.read())
    }

    pub fn get_untracked(self) -> T {
        T::clone(&self.read_untracked())
    }
}

impl<T: Send + Sync + 'static> RwSignal<T> {
    pub fn new(value: T) -> Self {
        Self(Memo(Source::stored(Arc::new(value)), PhantomData))
    }

    pub fn set(self, value: T) {
        self.0.0.set(Arc::new(value));
    }
}

impl<T: Clone + Send + Sync + 'static> RwSignal<T> {
    pub fn write(self) -> Edit<T> {
        Edit { source: self.0.0, value: Arc::new(self.get_untracked()) }
    }

    pub fn update(self, change: impl FnOnce(&mut T)) {
        change(&mut self.write());
    }
}

/// A copy of a signal's value, which takes its place when this is dropped.
pub struct Edit<T: Send + Sync + 'static> {
    source: Source,
    value: Arc<T>,
}

impl<T: Send + Sync + 'static> Deref for Edit<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.value
    }
}

impl<T: Clone + Send + Sync + 'static> DerefMut for Edit<T> {
    fn deref_mut(&mut self) -> &mut T {
        Arc::get_mut(&mut self.value).unwrap_or_else(|| unreachable!())
    }
}

impl<T: Send + Sync + 'static> Drop for Edit<T> {
    fn drop(&mut self) {
        self.source.set(self.value.clone());
    }
}

impl<T: Default + Send + Sync + 'static> Default for RwSignal<T> {
    fn default() -> Self {
        Self::new(T::default())
    }
}
