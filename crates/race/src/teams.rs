//! The results of relay teams, with the standing after each leg.

use crate::relay::TeamKey;
use crate::results::place_of;
use crate::{List, Race, Run, Runner, Standing, Status};
use badgewire_messages::text::short_list;
use badgewire_messages::{Language, Message, message};
use jiff::civil::Time;
use std::cmp::Reverse;

#[derive(Debug)]
pub struct TeamLeg<'a> {
    /// The legs are numbered from 1.
    pub number: u8,
    /// The runner and their number, unless the leg is vacant.
    pub runner: Option<(usize, &'a Runner)>,
    pub run: Option<&'a Run>,
    pub standing: Standing,
    /// The team's place after this leg.
    pub place: Option<usize>,
    /// Seconds behind the team that was leading after this leg.
    pub behind: Option<u32>,
}

#[derive(Debug)]
pub struct Team<'a> {
    pub name: &'a str,
    pub club: &'a str,
    pub bib: &'a str,
    /// It is `None` if each leg is timed by itself.
    pub start: Option<Time>,
    /// There is at least one.
    pub legs: Vec<TeamLeg<'a>>,
}

impl Standing {
    /// The team's time, if it can be ranked.
    pub fn time(&self) -> Option<u32> {
        self.seconds.filter(|_| self.status == Status::Ok)
    }
}

impl<'a> Team<'a> {
    /// The last leg, whose standing is the team's result.
    pub fn last(&self) -> &TeamLeg<'a> {
        &self.legs[self.legs.len() - 1]
    }

    /// The last leg after which the team has a place.
    pub fn latest(&self) -> Option<&TeamLeg<'a>> {
        self.legs.iter().rfind(|leg| leg.place.is_some())
    }
}

/// The teams of one class. Those that are still out follow those that have finished, the furthest first.
#[derive(Debug)]
pub struct TeamList<'a> {
    pub class: &'a str,
    pub teams: Vec<Team<'a>>,
}

impl TeamList<'_> {
    pub fn title(&self, language: Language) -> String {
        if self.class.is_empty() { message!(list_of_teams).translate(language) } else { self.class.into() }
    }

    pub fn leg_count(&self) -> usize {
        self.teams.first().map_or(0, |team| team.legs.len())
    }
}

impl List<'_> {
    /// The place that a run's team has after this leg, and how far it is behind the leader.
    pub fn team_place(&self, run: &Run) -> Option<(usize, u32)> {
        let own = run.standing?.time()?;
        let ahead =
            || self.rows.iter().filter_map(|row| row.run?.standing?.time()).filter(|&time| time < own);
        Some((1 + ahead().count(), own - ahead().min().unwrap_or(own)))
    }
}

impl Race {
    pub fn has_teams(&self) -> bool {
        !self.teams.is_empty()
    }

    /// The name of the course or the family that a runner is to run. It is empty if they have none of their own.
    pub fn assigned_course<'a>(&'a self, runner: &'a Runner) -> &'a str {
        self.judging.assigned(runner)
    }

    fn team(&self, key: &TeamKey, legs: u8) -> Option<Team<'_>> {
        let (first, mut standing) = (self.members(key).next()?.1, Standing::START);
        let leg = |number| {
            let runner = self.runner_on(key, number);
            let run = runner.and_then(|runner| self.counting_run(runner.0));
            let after = standing.after(number, runner.map(|runner| runner.1), run);
            standing = run.and_then(|run| run.standing).unwrap_or(after);
            TeamLeg { number, runner, run, standing, place: None, behind: None }
        };
        let legs = (1..=legs.max(1)).map(leg).collect();
        Some(Team {
            name: &first.team,
            club: &first.club,
            bib: &first.bib,
            start: self.team_start(key),
            legs,
        })
    }

    fn team_list(&self, keys: &[&TeamKey]) -> Option<TeamList<'_>> {
        let runners = || keys.iter().flat_map(|key| self.members(key)).map(|runner| runner.1);
        let legs = self.setup().relays.get(&keys[0].0).and_then(|relay| relay.legs);
        let legs = legs.or_else(|| runners().filter_map(|runner| runner.leg).max())?;
        let mut teams = Vec::from_iter(keys.iter().filter_map(|key| self.team(key, legs)));
        for at in 0..usize::from(legs) {
            let mut times = Vec::from_iter(teams.iter().filter_map(|team| team.legs[at].standing.time()));
            times.sort_unstable();
            for leg in teams.iter_mut().map(|team| &mut team.legs[at]) {
                let time = leg.standing.time();
                (leg.place, leg.behind) =
                    (time.map(|time| place_of(&times, time)), time.map(|time| time - times[0]));
            }
        }
        teams.sort_by_cached_key(|team| {
            let latest = team.latest();
            (team.last().standing.status, Reverse(latest.map(|leg| leg.number)), latest.map(|leg| leg.place))
        });
        Some(TeamList { class: &runners().next()?.class, teams })
    }

    /// The results of each class that has teams.
    pub fn team_results(&self) -> Vec<TeamList<'_>> {
        let keys = Vec::from_iter(self.teams.keys());
        keys.chunk_by(|a, b| a.0 == b.0).filter_map(|keys| self.team_list(keys)).collect()
    }

    pub fn team_warnings(&self) -> Vec<Message> {
        let lists = self.team_results();
        let teams = lists.iter().flat_map(|list| &list.teams);
        let short = teams.filter(|team| team.legs.iter().any(|leg| leg.runner.is_none()));
        let crowded = self.teams.keys().filter_map(|key| {
            let is_spare = |&(number, runner): &(usize, &Runner)| {
                runner.leg.and_then(|leg| self.runner_on(key, leg)).is_some_and(|other| other.0 != number)
            };
            self.members(key).find(is_spare).map(|runner| &runner.1.team)
        });
        let (short, crowded) = (short_list(short.map(|team| team.name)), short_list(crowded));
        let all = [
            (!short.is_empty()).then(|| message!(teams_lack_runners, teams = short)),
            (!crowded.is_empty()).then(|| message!(teams_share_legs, teams = crowded)),
        ];
        all.into_iter().flatten().collect()
    }
}
