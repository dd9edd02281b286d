(* What the agents agree on between rounds, and the two ways in which it changes: a class becomes known, or it
   splits. Either lowers the number of unknown classes plus three times the number of splits that are still possible. *)
From Histree Require Import PairsDiameter.
Import Pairs.

Lemma nth_tabulated {X} (f : nat -> X) n c default : nth c (map f (seq 0 n)) default = if c <? n then f c else default.
Proof.
  destruct (Nat.ltb_spec c n).
  - rewrite (nth_indep _ _ (f 0)) by now rewrite map_length, seq_length. now rewrite map_nth, seq_nth.
  - apply nth_overflow. now rewrite map_length, seq_length.
Qed.

Lemma with_entry_length x entry w : length (with_entry x entry w) = length w.
Proof. unfold with_entry, classes. now rewrite map_length, seq_length. Qed.

Lemma with_entry_nth x entry w c : x < length w ->
  nth c (with_entry x entry w) None = if c =? x then entry else nth c w None.
Proof.
  intros Hx. unfold with_entry, classes. rewrite nth_tabulated. destruct (Nat.ltb_spec c (length w)); auto.
  destruct (Nat.eqb_spec c x); [lia|]. now rewrite nth_overflow.
Qed.

Lemma nth_appended (w : table) c : nth c (w ++ [None]) None = nth c w None.
Proof. revert c. induction w; intros [|[|c]]; simpl; auto. Qed.

Definition unknowns (w : table) : nat := sum (classes w) (fun c => negb (known w c)).

Lemma unknowns_with_entry x entry w : x < length w ->
  unknowns (with_entry x entry w) + negb (known w x) = unknowns w + if entry then 0 else 1.
Proof.
  intros Hx. unfold unknowns, classes. rewrite with_entry_length.
  rewrite <- (sum_single _ x (fun c => negb (known w c)) Hx), <- (sum_single _ x (fun _ => if entry then 0 else 1) Hx).
  rewrite <- !sum_add. apply sum_ext. intros c _. unfold known at 1. rewrite with_entry_nth by assumption.
  destruct (c =? x); [destruct entry|fold (known w c)]; simpl; lia.
Qed.

Lemma unknowns_appended w : unknowns (w ++ [None]) = S (unknowns w).
Proof.
  unfold unknowns, classes, known. rewrite app_length, Nat.add_1_r, seq_S, sum_app. simpl.
  rewrite nth_middle, Nat.add_1_r. f_equal. apply sum_ext. intros c _. now rewrite nth_appended.
Qed.

Lemma unknown_class w : all_known w = false -> exists c, c < length w /\ known w c = false.
Proof.
  unfold all_known. setoid_rewrite <- in_names. fold (classes w). induction (classes w) as [|c l IH]; [easy|].
  intros [here|(x & listed & unknown)%IH]%andb_false_iff; simpl; eauto.
Qed.

Section Classes.
  Variable n : nat.

  (* "class_of p" is the class of agent p. *)
  Definition members (class_of : nat -> nat) (c : nat) : nat := sum (seq 0 n) (fun p => class_of p =? c).

  Record sound (class_of : nat -> nat) (w : table) : Prop := {
    class_listed p : p < n -> class_of p < length w;
    class_inhabited c : c < length w -> exists p, p < n /\ class_of p = c;
    entry_right c a : nth c w None = Some a -> a = members class_of c;
    leader_known : nth 0 w None = Some 1
  }.

  Definition rounds_left (w : table) : nat := unknowns w + 3 * (n - length w).

  Lemma members_positive class_of p : p < n -> 0 < members class_of (class_of p).
  Proof.
    intros Hp%in_names. apply (sum_term _ (fun q => class_of q =? class_of p)) in Hp. now rewrite Nat.eqb_refl in Hp.
  Qed.

  Lemma two_members class_of p q : p < n -> q < n -> p <> q -> class_of p = class_of q ->
    2 <= members class_of (class_of p).
  Proof.
    intros Hp Hq%in_names differ same. change 2 with (1 + 1). rewrite <- (sum_single n p (fun _ => 1) Hp) at 1.
    apply sum_gap with q; auto.
    - intros x _. destruct (Nat.eqb_spec x p) as [->|]; [rewrite Nat.eqb_refl|]; simpl; lia.
    - rewrite same, Nat.eqb_refl. destruct (Nat.eqb_spec q p); simpl; lia.
  Qed.

  Section Sound.
    Context {class_of : nat -> nat} {w : table} (ok : sound class_of w).

    Lemma members_total : sum (classes w) (members class_of) = n.
    Proof.
      unfold members. rewrite sum_swap, (sum_ext _ _ (fun _ => 1)); [now rewrite <- length_sum, seq_length|].
      intros p Hp%in_names. rewrite <- (sum_single _ _ (fun _ => 1) (class_listed _ _ ok p Hp)).
      apply sum_ext. intros c _. rewrite Nat.eqb_sym. lia.
    Qed.

    Lemma few_classes : length w <= n.
    Proof.
      rewrite <- members_total, <- (seq_length (length w) 0), length_sum at 1. apply sum_le.
      intros c (p & Hp & <-)%in_names%(class_inhabited _ _ ok). now apply members_positive.
    Qed.

    Lemma anonymity_right c : known w c = true -> anonymity w c = members class_of c.
    Proof. unfold known, anonymity. destruct (nth c w None) eqn:entry; [eauto using entry_right|easy]. Qed.

    Lemma total_right : all_known w = true -> sum (classes w) (anonymity w) = n.
    Proof.
      unfold all_known. rewrite forallb_forall, <- members_total. intros all. apply sum_ext. auto using anonymity_right.
    Qed.

    Lemma learning_sound v : v < length w -> known w v = false ->
      let w' := with_entry v (Some (members class_of v)) w in sound class_of w' /\ rounds_left w' < rounds_left w.
    Proof.
      intros Hv unknown w'. subst w'. split.
      - split; rewrite ?with_entry_length; try apply ok; [intros c a|]; rewrite with_entry_nth by assumption.
        + destruct (Nat.eqb_spec c v); [congruence|apply ok].
        + destruct (Nat.eqb_spec 0 v) as [<-|]; [|apply ok]. unfold known in unknown.
          now rewrite (leader_known _ _ ok) in unknown.
      - pose proof (unknowns_with_entry v (Some (members class_of v)) w Hv) as fewer. rewrite unknown in fewer.
        unfold rounds_left. rewrite with_entry_length. simpl in fewer. lia.
    Qed.

    (* Agents p and q of class x have the least and the greatest count. *)
    Variables (own_count : nat -> nat) (x p q : nat).
    Hypotheses (Hp : p < n) (Hq : q < n) (p_in : class_of p = x) (q_in : class_of q = x).
    Let class_of' m := split_class x (own_count p) (own_count q) w (own_count m) (class_of m).
    Let w' := split_table x (own_count p) (own_count q) w.

    Lemma splitting_sound : sound class_of' w'.
    Proof.
      assert (Hx : x < length w) by (rewrite <- p_in; now apply ok).
      unfold class_of', w', split_class, split_table.
      destruct (Nat.eqb_spec (own_count p) (own_count q)) as [|uneven]; [exact ok|]. cbn [negb andb].
      split; rewrite ?app_length, ?with_entry_length; cbn [length].
      - intros m Hm%(class_listed _ _ ok). destruct (_ && _); lia.
      - intros c Hc. destruct (Nat.eq_dec c (length w)) as [->|old]; [|destruct (Nat.eq_dec c x) as [->|other]].
        + exists q. now rewrite q_in, !Nat.eqb_refl.
        + exists p. now rewrite (proj2 (Nat.eqb_neq _ _) uneven), andb_false_r.
        + destruct (class_inhabited _ _ ok c) as (m & Hm & <-); [lia|].
          exists m. now rewrite (proj2 (Nat.eqb_neq _ _) other).
      - intros c a. rewrite nth_appended, with_entry_nth by assumption.
        destruct (Nat.eqb_spec c x) as [|other]; [easy|]. intros entry.
        assert (old : length w <> c) by (intros <-; now rewrite nth_overflow in entry).
        rewrite (entry_right _ _ ok c a entry). apply sum_ext. intros m _.
        destruct (Nat.eqb_spec (class_of m) x) as [->|]; [destruct (_ =? own_count q)|]; simpl; auto.
        now rewrite !(proj2 (Nat.eqb_neq _ _)) by auto.
      - rewrite nth_appended, with_entry_nth by assumption. destruct (Nat.eqb_spec 0 x) as [leader|]; [|apply ok].
        (* The leader is alone in its class, which therefore is even. *)
        assert (two : 2 <= members class_of (class_of p)) by (apply two_members with q; congruence).
        rewrite p_in, <- leader, <- (entry_right _ _ ok 0 1) in two by apply ok. lia.
    Qed.
  End Sound.

  Lemma splitting_progress x least greatest w : x < length w -> length (split_table x least greatest w) <= n ->
    rounds_left (split_table x least greatest w) + negb (least =? greatest) <= rounds_left w.
  Proof.
    intros Hx. unfold split_table, rounds_left. destruct (least =? greatest); cbn [negb Nat.b2n]; [lia|].
    rewrite unknowns_appended, app_length, with_entry_length.
    pose proof (unknowns_with_entry x None w Hx). simpl in *. lia.
  Qed.
End Classes.
