//! What a ticket owes, paying it, and the exceptions to that.

use super::{Api, Routes, routes};
use crate::auth::{Cashier, Operator, require_role};
use crate::problem::Result;
use crate::request::{Body, Path};
use axum::extract::State;
use axum::http::StatusCode;
use axum::{Extension, Json};
use badgewire_gateway::payment::Payment;
use badgewire_gateway::service::{
    FreeExit, LostTicket, NewDiscount, NewPayment, PaymentCorrection, Receipt, Refund, StayView,
};
use badgewire_gateway::{Role, Token};

/// The stay of a ticket, and what it owes now (viewer or cashier)
#[utoipa::path(get, path = "/tickets/{ticket}/due", responses((status = OK, body = StayView)))]
async fn due(
    State(api): State<Api>,
    Extension(token): Extension<Token>,
    Path(ticket): Path<String>,
) -> Result<Json<StayView>> {
    api.json(move |services| Ok(services.stays().due(&ticket)?.for_role(token.role))).await
}

/// Record that a ticket has paid what it owes; if it owes nothing, nothing is recorded (cashier)
#[utoipa::path(post, path = "/tickets/{ticket}/pay", request_body = NewPayment, responses((status = OK, body = StayView)))]
async fn pay(
    State(api): State<Api>,
    Cashier(by): Cashier,
    Extension(token): Extension<Token>,
    Path(ticket): Path<String>,
    Body(payment): Body<NewPayment>,
) -> Result<Json<StayView>> {
    api.json(move |services| Ok(services.stays().pay(&by, &ticket, &payment)?.for_role(token.role))).await
}

/// Give a ticket a discount, once for each shop or reason (cashier)
///
/// A discount that the tariff does not list needs an operator.
#[utoipa::path(post, path = "/tickets/{ticket}/discount", request_body = NewDiscount, responses((status = OK, body = StayView)))]
async fn discount(
    State(api): State<Api>,
    Cashier(by): Cashier,
    Extension(token): Extension<Token>,
    Path(ticket): Path<String>,
    Body(new): Body<NewDiscount>,
) -> Result<Json<StayView>> {
    if new.off.is_some() {
        require_role(&token, Role::Operator)?;
    }
    api.json(move |services| Ok(services.stays().discount(&by, &ticket, &new)?.for_role(token.role))).await
}

/// Let a ticket leave without paying (operator)
#[utoipa::path(post, path = "/tickets/{ticket}/free-exit", request_body = FreeExit, responses((status = OK, body = StayView)))]
async fn free_exit(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(ticket): Path<String>,
    Body(free): Body<FreeExit>,
) -> Result<Json<StayView>> {
    api.json(move |services| services.stays().free_exit(&by, &ticket, &free)).await
}

/// Record the payment of a driver who has lost the ticket (cashier)
#[utoipa::path(post, path = "/lost-tickets", request_body = LostTicket, responses((status = OK, body = Receipt)))]
async fn pay_lost(
    State(api): State<Api>,
    Cashier(by): Cashier,
    Body(lost): Body<LostTicket>,
) -> Result<Json<Receipt>> {
    api.json(move |services| services.stays().pay_lost(&by, &lost)).await
}

/// Void one of the site's own tickets that is lost, and take it to be outside; nothing is charged (operator)
#[utoipa::path(post, path = "/tickets/{ticket}/write-off", responses((status = NO_CONTENT)))]
async fn write_off(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(ticket): Path<String>,
) -> Result<StatusCode> {
    api.act(move |services| services.stays().write_off(&by, &ticket)).await
}

/// Record that a payment, or a part of it, was given back (operator)
#[utoipa::path(post, path = "/payments/{number}/refund", request_body = Refund, responses((status = OK, body = Payment)))]
async fn refund(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<i64>,
    Body(new): Body<Refund>,
) -> Result<Json<Payment>> {
    api.json(move |services| services.stays().refund(&by, number, &new)).await
}

/// Reverse a payment that was recorded wrongly, and record the right one (operator)
#[utoipa::path(post, path = "/payments/{number}/correct", request_body = PaymentCorrection, responses((status = OK, body = Payment)))]
async fn correct_payment(
    State(api): State<Api>,
    Operator(by): Operator,
    Path(number): Path<i64>,
    Body(right): Body<PaymentCorrection>,
) -> Result<Json<Payment>> {
    api.json(move |services| services.stays().correct(&by, number, &right)).await
}

pub const ROUTES: Routes =
    routes![due, pay, discount, free_exit, pay_lost, write_off, refund, correct_payment];
