//! The menu commands.

use super::{Call, Outcome, menu_options, refuse};
use crate::model::menu::{Item, Node, TOP, Value};

const NO_SUCH_MENU: &str = "Cannot find menu id";
const NO_SUCH_ITEM: &str = "Cannot find item";

pub(super) fn add_item(call: &mut Call, args: &[&str]) -> Outcome {
    let title = call.client().name.clone();
    let title = title.ok_or("You need to give your client a name first")?;
    let [parent, id, kind, rest @ ..] = args else {
        return refuse("Usage: menu_add_item <menuid> <newitemid> <type> [<text>] [<option>]+");
    };
    let menu = match *parent {
        "" => call.client().menu.top(),
        _ => Some(find_menu(call, parent)?),
    };
    if menu.is_some_and(|menu| copy(call, menu).value != Value::Menu) {
        return refuse(NO_SUCH_MENU);
    }
    if *id == TOP || call.client().menu.find(id).is_some() {
        return refuse("Item id already in use");
    }
    let value = Value::named(kind).ok_or("Invalid menuitem type")?;
    let (text, options) = match rest {
        [text, options @ ..] if !text.starts_with('-') => (*text, options),
        options => ("", options),
    };
    let (item, room) = (
        Item::new(id, &call.label(text), value),
        call.client().room(),
    );
    let serial = call.client().menu.add(menu, &title, item, room)?;
    let outcome = change(call, serial, |call, item| {
        menu_options::apply(call, item, options)
    });
    outcome.inspect_err(|_| call.server.remove_item(call.id, serial))?;
    call.succeed()
}

pub(super) fn set_item(call: &mut Call, args: &[&str]) -> Outcome {
    let ([parent, id, options @ ..], 3..) = (args, args.len()) else {
        return refuse("Usage: menu_set_item <menuid> <itemid> {<option>}+");
    };
    let serial = find_item(call, parent, id)?;
    change(call, serial, |call, item| {
        menu_options::apply(call, item, options)
    })?;
    call.succeed()
}

pub(super) fn delete_item(call: &mut Call, args: &[&str]) -> Outcome {
    let [parent, id] = args else {
        return refuse("Usage: menu_del_item <menuid> <itemid>");
    };
    call.client().menu.top().ok_or("Client has no menu")?;
    let serial = find_item(call, parent, id)?;
    call.server.remove_item(call.id, serial);
    call.succeed()
}

pub(super) fn goto(call: &mut Call, args: &[&str]) -> Outcome {
    let ([id, previous @ ..], ..=2) = (args, args.len()) else {
        return refuse("Usage: menu_goto <menuid> [<predecessor_id>]");
    };
    let serial = find_menu(call, id)?;
    if let [previous] = previous {
        change(call, serial, |call, item| {
            menu_options::apply(call, item, &["-prev", previous])
        })?;
    }
    call.server.go_to(Node::Item(call.id, serial));
    call.succeed()
}

pub(super) fn set_main(call: &mut Call, args: &[&str]) -> Outcome {
    let serial = match args {
        ["_main_"] => None,
        [""] => call.client().menu.top(),
        [id] => Some(find_menu(call, id)?),
        _ => return refuse("Usage: menu_set_main <menuid>"),
    };
    call.server
        .set_main_menu(serial.map(|serial| Node::Item(call.id, serial)));
    call.succeed()
}

/// Works on a copy, so that a change which takes too much memory changes nothing.
fn change(call: &mut Call, serial: usize, edit: impl FnOnce(&mut Call, &mut Item)) -> Outcome {
    let (mut item, room) = (copy(call, serial), call.client().room());
    let old = item.value.clone();
    edit(call, &mut item);
    let is_new = item.value != old;
    call.client().menu.set(serial, item, room)?;
    if is_new {
        call.server.restart_edit_of(Node::Item(call.id, serial));
    }
    Ok(())
}

fn copy(call: &mut Call, serial: usize) -> Item {
    let item = call.client().menu.get(serial);
    item.expect("it has just been found").clone()
}

/// An empty id is the client's top menu. As in LCDd, any item passes for a menu.
fn find_menu(call: &mut Call, id: &str) -> Outcome<usize> {
    let id = if id.is_empty() { TOP } else { id };
    Ok(call.client().menu.find(id).ok_or(NO_SUCH_MENU)?)
}

/// Ids are unique, so the menu only has to exist.
fn find_item(call: &mut Call, menu: &str, id: &str) -> Outcome<usize> {
    find_menu(call, menu)?;
    Ok(call.client().menu.find(id).ok_or(NO_SUCH_ITEM)?)
}
