//! Shows who gains or loses what, before a group or a schedule is changed.

use crate::console::context::PageContext;
use crate::console::words::{first_people, names};
use crate::ui::form::fingerprint;
use crate::ui::parts::{badge, notice, table};
use crate::ui::words::t;
use badgewire_access::tables::EffectKind;
use badgewire_access::{AccessPart, RuleEffect, Site};
use badgewire_messages::Result;
use maud::{Markup, html};

pub enum Outcome<T> {
    Saved(T),
    /// Nothing is changed until the user has confirmed this. It belongs inside the form.
    Preview(Markup),
}

fn row(site: &Site, effect: &RuleEffect) -> Vec<Markup> {
    let RuleEffect { change, part, doors, count, first_people: people } = effect;
    vec![
        match change {
            EffectKind::Gains => badge("good", &t!(effect_gains, part)),
            _ => badge("bad", &t!(effect_loses, part)),
        },
        html! { (names(doors)) },
        html! {
            strong { @if *part == AccessPart::HeldOpen { (t!(effect_everybody)) } @else { (t!(count_of_people, count)) } }
            p.hint { (first_people(site, people, *count)) }
        },
    ]
}

/// Makes the change if it affects nobody, or if the user has confirmed exactly these effects with `button`.
pub fn edit<T>(
    ctx: &PageContext,
    button: &str,
    change: impl Fn(&mut Site) -> Result<T>,
) -> Result<Outcome<T>> {
    let (form, open_site) = (&ctx.form, &ctx.services.site);
    let (rules, effects) =
        open_site.edit_rules(&ctx.by(), true, |site| change(site).map(|_| site.rules.clone()))?;
    let digest = fingerprint(format!("{effects:?}{:?}{:?}", rules.groups, rules.schedules).as_bytes());
    if form.is_posted && (effects.is_empty() || form.get("previewed") == digest) {
        return open_site.edit(&ctx.by(), change).map(Outcome::Saved);
    }
    let site = open_site.current()?;
    let is_loss = effects.iter().any(|effect| effect.change != EffectKind::Gains);
    Ok(Outcome::Preview(html! {
        section.stack #preview tabindex="-1" data-result {
            @if form.is_on("previewed") { (notice("warn", html! { (t!(import_preview_changed)) })) }
            .card.flush.stacked.effects {
                header { h2 { @if effects.is_empty() { (t!(effects_none)) } @else { (t!(effects_title)) } } }
                @if !effects.is_empty() {
                    @let headings = [t!(effect_change), t!(tab_doors), t!(section_people)];
                    (table(&headings, effects.iter().map(|effect| row(&site, effect))))
                }
            }
            .buttons { button.danger[is_loss].primary[!is_loss] name="previewed" value=(digest) { (button) } }
        }
    }))
}
