//! The menu commands. They are checked and answered, but no menu is ever shown.

use super::{Call, Outcome, menu_options, refuse};
use crate::model::{ItemKind, Menu};

const NO_SUCH_MENU: &str = "Cannot find menu id";
const NO_SUCH_ITEM: &str = "Cannot find item";

pub(super) fn add_item(call: &mut Call, args: &[&str]) -> Outcome {
    if call.client().name.is_none() {
        return refuse("You need to give your client a name first");
    }
    let [parent, id, kind, rest @ ..] = args else {
        return refuse("Usage: menu_add_item <menuid> <newitemid> <type> [<text>] [<option>]+");
    };
    let room = call.client().room();
    let menu = &mut call.client().menu;
    if !parent.is_empty() {
        find_menu(menu, parent)?;
    }
    if menu.kind_of(id).is_some() {
        return refuse("Item id already in use");
    }
    let kind = kind_named(kind).ok_or("Invalid menuitem type")?;
    menu.add(parent, id, kind, room)?;
    let options = match rest {
        [text, options @ ..] if !text.starts_with('-') => options,
        options => options,
    };
    menu_options::check(call, id, kind, options)
}

pub(super) fn set_item(call: &mut Call, args: &[&str]) -> Outcome {
    let ([parent, id, options @ ..], 3..) = (args, args.len()) else {
        return refuse("Usage: menu_set_item <menuid> <itemid> {<option>}+");
    };
    let menu = &call.client().menu;
    find_menu(menu, parent)?;
    let kind = menu.kind_of(id).ok_or(NO_SUCH_ITEM)?;
    menu_options::check(call, id, kind, options)
}

pub(super) fn delete_item(call: &mut Call, args: &[&str]) -> Outcome {
    let [parent, id] = args else {
        return refuse("Usage: menu_del_item <menuid> <itemid>");
    };
    let menu = &mut call.client().menu;
    if menu.is_empty() {
        return refuse("Client has no menu");
    }
    find_menu(menu, parent)?;
    menu.kind_of(id).ok_or(NO_SUCH_ITEM)?;
    menu.remove(id);
    call.succeed()
}

pub(super) fn goto(call: &mut Call, args: &[&str]) -> Outcome {
    let ([id, previous @ ..], ..=2) = (args, args.len()) else {
        return refuse("Usage: menu_goto <menuid> [<predecessor_id>]");
    };
    find_menu(&call.client().menu, id)?;
    if let [previous] = previous {
        menu_options::check_link(call, id, "predecessor", previous);
    }
    call.succeed()
}

pub(super) fn set_main(call: &mut Call, args: &[&str]) -> Outcome {
    match args {
        ["" | "_main_"] => {}
        [id] => find_menu(&call.client().menu, id)?,
        _ => return refuse("Usage: menu_set_main <menuid>"),
    }
    call.succeed()
}

/// An empty id is the client's top menu.
fn find_menu(menu: &Menu, id: &str) -> Outcome {
    let exists = match id {
        "" => !menu.is_empty(),
        _ => menu.kind_of(id).is_some(),
    };
    Ok(exists.then_some(()).ok_or(NO_SUCH_MENU)?)
}

fn kind_named(name: &str) -> Option<ItemKind> {
    Some(match name {
        "menu" => ItemKind::Menu,
        "action" => ItemKind::Action,
        "checkbox" => ItemKind::Checkbox,
        "ring" => ItemKind::Ring,
        "slider" => ItemKind::Slider,
        "numeric" => ItemKind::Numeric,
        "alpha" => ItemKind::Alpha,
        "ip" => ItemKind::Ip,
        _ => return None,
    })
}
