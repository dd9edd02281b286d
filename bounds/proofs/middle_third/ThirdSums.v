(* Finite sums of rational numbers. *)
From Coq Require Export QArith Lqa List Arith Bool Lia Permutation Relations.
From Histree Require Export Networks Protocols MiddleThird.
Export ListNotations.
Open Scope Q_scope.

Section Totals.
  Context {X : Type}.
  Implicit Types (l : list X) (f g : X -> Q).

  Lemma total_ext l f g : (forall x, In x l -> f x == g x) -> total l f == total l g.
  Proof. induction l as [|x l IH]; simpl; intros H; [easy|]. rewrite IH, H; auto. easy. Qed.

  Lemma total_zero l f : (forall x, In x l -> f x == 0) -> total l f == 0.
  Proof. induction l as [|x l IH]; simpl; intros H; [easy|]. rewrite IH, H; auto. easy. Qed.

  Lemma total_add l f g : total l (fun x => f x + g x) == total l f + total l g.
  Proof. induction l; simpl; lra. Qed.

  Lemma total_sub l f g : total l (fun x => f x - g x) == total l f - total l g.
  Proof. induction l; simpl; lra. Qed.

  Lemma total_scale l k f : total l (fun x => k * f x) == k * total l f.
  Proof. induction l; simpl; lra. Qed.

  Lemma total_app l l' f : total (l ++ l') f == total l f + total l' f.
  Proof. induction l; simpl; lra. Qed.

  Lemma total_filter l test f : total (filter test l) f == total l (fun x => one_if (test x) * f x).
  Proof. induction l as [|x]; simpl; [easy|]. destruct (test x); simpl; lra. Qed.

  Lemma total_permutation l l' f : Permutation l l' -> total l f == total l' f.
  Proof. induction 1; simpl; lra. Qed.

  Lemma total_nonnegative l f : (forall x, In x l -> 0 <= f x) -> 0 <= total l f.
  Proof. induction l as [|x l IH]; simpl; intros H; [lra|]. assert (0 <= f x /\ 0 <= total l f) by auto. lra. Qed.

  Lemma term_le_total l f x : (forall y, In y l -> 0 <= f y) -> In x l -> f x <= total l f.
  Proof.
    intros H (before & after & ->)%in_split. rewrite total_app. simpl.
    assert (0 <= total before f /\ 0 <= total after f); [|lra].
    split; apply total_nonnegative; auto with datatypes.
  Qed.

  Lemma total_single (same : X -> X -> bool) l f x : (forall y, reflect (x = y) (same x y)) ->
    NoDup l -> In x l -> total l (fun y => one_if (same x y) * f y) == f x.
  Proof.
    intros spec. induction 1 as [|y l fresh _ IH]; simpl; [easy|]. destruct (spec y) as [<-|]; simpl.
    - intros _. rewrite total_zero; [lra|]. intros z I. destruct (spec z); [congruence|simpl; lra].
    - intros [|I]; [congruence|]. rewrite IH by easy. lra.
  Qed.

  Lemma greatest l f : l <> [] -> exists x, In x l /\ forall y, In y l -> f y <= f x.
  Proof.
    induction l as [|x [|z l] IH]; [easy| |]; intros _.
    - exists x. split; [now left|]. intros y [<-|[]]. lra.
    - destruct IH as (u & I & top); [easy|]. destruct (Qlt_le_dec (f u) (f x)).
      + exists x. split; [now left|]. intros y [<-|J%top]; lra.
      + exists u. split; [now right|]. intros y [<-|J%top]; lra.
  Qed.
End Totals.

Lemma total_swap {X Y} (l : list X) (l' : list Y) f :
  total l (fun x => total l' (f x)) == total l' (fun y => total l (fun x => f x y)).
Proof. induction l; simpl; [now rewrite total_zero|now rewrite total_add, IHl]. Qed.

Lemma total_flat_map {X Y} (h : X -> list Y) l f : total (flat_map h l) f == total l (fun x => total (h x) f).
Proof. induction l; simpl; [easy|now rewrite total_app, IHl]. Qed.

Lemma rational_succ n : rational (S n) == 1 + rational n.
Proof. unfold rational. now rewrite Nat2Z.inj_succ, <- Z.add_1_l, inject_Z_plus. Qed.

Lemma rational_nonnegative n : 0 <= rational n.
Proof. unfold Qle. simpl. lia. Qed.

Lemma rational_positive n : (0 < n)%nat -> 0 < rational n.
Proof. unfold Qlt. simpl. lia. Qed.

Lemma total_repeat {X} (x : X) k f : total (repeat x k) f == rational k * f x.
Proof. induction k; simpl; [change (rational 0) with 0|rewrite rational_succ]; lra. Qed.

Lemma rational_count {X} (l : list X) test : rational (count l test) == total l (fun x => one_if (test x)).
Proof.
  unfold count. induction l as [|x]; simpl; [easy|]. destruct (test x); simpl; rewrite ?rational_succ; lra.
Qed.

Lemma rational_length {X} (l : list X) : rational (length l) == total l (fun _ => 1).
Proof. induction l; simpl; [easy|]. rewrite rational_succ. lra. Qed.

Lemma in_range n p : In p (seq 0 n) <-> (p < n)%nat.
Proof. rewrite in_seq. lia. Qed.
