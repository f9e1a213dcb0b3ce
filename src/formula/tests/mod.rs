mod looks;
mod printing;
mod reading;
mod refusals;
mod round_trips;
