(* The nodes of a view. Agents that are alike have the same nodes, up to their names. *)
From Histree Require Export Alike.

Notation E := (alike Late).

Lemma red_left {t u u'} v : E t u u' = true -> red t u v = red t u' v.
Proof. intros e. apply count_ext. intros. now apply alike_left. Qed.
Lemma red_right {t v v'} u : E (S t) v v' = true -> red t u v = red t u v'.
Proof.
  intros e. unfold red. rewrite !count_sum. apply (alike_senders _ e). intros x y xy. now rewrite (alike_right xy).
Qed.

Definition visible T a t x := existsb (E t x) (nodes T a t).

Section View.
  Context {T : nat} {a : agent}.
  Notation nodes := (nodes T a). Notation children := (children T a). Notation visible := (visible T a).

  Lemma nodes_bottom t : T <= t -> nodes t = [a].
  Proof. intros. unfold Statements.nodes. now replace (T - t) with 0 by lia. Qed.
  Lemma nodes_step t : t < T -> nodes t = distinct (E t) (flat_map (fun v => v :: senders t v) (nodes (S t))).
  Proof.
    intros. unfold Statements.nodes. replace (T - t) with (S (T - S t)) by lia. simpl.
    now replace (T - S (T - S t)) with t by lia.
  Qed.
  Lemma upward (P : nat -> Prop) : (forall t, T <= t -> P t) -> (forall t, t < T -> P (S t) -> P t) -> forall t, P t.
  Proof.
    intros B I t. remember (T - t) as j eqn:J. revert t J. induction j; intros; [apply B|apply I, IHj]; lia.
  Qed.

  Lemma visible_iff t x : visible t x = true <-> exists v, In v (nodes t) /\ E t x v = true.
  Proof. apply existsb_exists. Qed.
  Lemma visible_node {t v} : In v (nodes t) -> visible t v = true.
  Proof. intros. apply visible_iff. eauto. Qed.
  Lemma visible_respects {t x y} : E t x y = true -> visible t x = visible t y.
  Proof. now apply meets_respects. Qed.
  Lemma nodes_count t x : count (nodes t) (E t x) = visible t x.
  Proof.
    assert (B : count (nodes t) (E t x) <= 1).
    { destruct (le_lt_dec T t); [rewrite nodes_bottom, count_sum by auto; simpl; destruct (E t x a); auto|].
      rewrite nodes_step, distinct_count by auto. destruct existsb; auto. }
    pose proof (count_pos (nodes t) (E t x)) as P. rewrite <- visible_iff in P.
    destruct (visible t x); simpl; intuition lia.
  Qed.
  Lemma visible_step t x : t < T -> visible t x = true <->
    exists v, In v (nodes (S t)) /\ (E t x v = true \/ 0 < red t x v).
  Proof.
    intros L. replace (visible t x) with (existsb (E t x) (flat_map (fun v => v :: senders t v) (nodes (S t)))).
    - rewrite existsb_exists. split.
      + intros (y & (v & I & [<-|J])%in_flat_map & e); exists v; split; auto. right. apply count_pos. eauto.
      + intros (v & I & [e|(y & J & e)%count_pos]); eexists; (split; [|exact e]); apply in_flat_map; exists v; simpl; auto.
    - apply Nat.b2n_inj. now rewrite <- nodes_count, (nodes_step t), distinct_count.
  Qed.
  Lemma visible_parent {t x} : t < T -> visible (S t) x = true -> visible t x = true.
  Proof. intros L (v & I & e)%visible_iff. apply visible_step; eauto. Qed.
  Lemma visible_sender {t x y} : t < T -> visible (S t) y = true -> 0 < red t x y -> visible t x = true.
  Proof. intros L (v & I & e)%visible_iff R. rewrite (red_right x e) in R. apply visible_step; eauto. Qed.
  Lemma visible_earlier s {t x} : s <= t -> t <= T -> visible t x = true -> visible s x = true.
  Proof. induction 1; auto using visible_parent with arith. Qed.
  Lemma visible_self t : visible t a = true.
  Proof.
    induction t using upward; [|now apply visible_parent]. apply visible_node. rewrite nodes_bottom; simpl; auto.
  Qed.
  Lemma nodes_nonempty t : nodes t <> [].
  Proof. intros N. pose proof (visible_self t) as V. unfold Views.visible in V. now rewrite N in V. Qed.

  Lemma in_children t u c : In c (children t u) <-> In c (nodes (S t)) /\ E t u c = true.
  Proof. apply filter_In. Qed.
  Lemma children_respects {t u v} : E t u v = true -> children t u = children t v.
  Proof. intros e. apply filter_ext. now apply alike_left. Qed.
  Lemma parent_node {t c} : t < T -> In c (nodes (S t)) -> exists u, In u (nodes t) /\ E t u c = true.
  Proof.
    intros L (u & I & e)%visible_node%visible_parent%visible_iff; auto. exists u. now rewrite alike_sym.
  Qed.
  Lemma sum_children t f : t < T -> sum (nodes t) (fun u => sum (children t u) f) = sum (nodes (S t)) f.
  Proof.
    intros L. erewrite sum_ext by (intros; apply sum_filter). rewrite sum_swap. apply sum_ext. intros c I.
    erewrite sum_ext by (intros; now rewrite alike_sym).
    rewrite (sum_class _ (fun _ => f c)), nodes_count, visible_parent by (easy || now apply visible_node).
    simpl. lia.
  Qed.
End View.

Section Transport.
  Context {T : nat} {a b : agent} (same : E T a b = true).

  Lemma same_visible t : t <= T -> forall x, visible T a t x = visible T b t x.
  Proof.
    induction t as [t L|t L IH] using (@upward T); intros B x.
    - unfold visible. rewrite !nodes_bottom by auto. simpl. now rewrite (alike_right (alike_earlier t same B)).
    - apply eq_true_iff_eq. split; intros (v & I%visible_node & H)%visible_step; auto;
        [rewrite IH in I by lia|rewrite <- IH in I by lia];
        (destruct H as [e|]; [rewrite (visible_respects e)|]; eauto using visible_parent, visible_sender).
  Qed.
  Lemma same_node {t v} : t <= T -> In v (nodes T b t) -> exists u, In u (nodes T a t) /\ E t v u = true.
  Proof. intros L I%visible_node. apply visible_iff. now rewrite same_visible. Qed.
  Lemma same_sum t f : t <= T -> respects (E t) f -> sum (nodes T b t) f = sum (nodes T a t) f.
  Proof. intros L. apply sum_by_counts; auto. intros. now rewrite !nodes_count, same_visible. Qed.
  Lemma same_width t : t <= T -> length (nodes T b t) = length (nodes T a t).
  Proof. intros. rewrite !length_sum. now apply same_sum. Qed.
  Lemma same_leaders t f : t <= T -> respects (E t) f ->
    sum (filter is_leader (nodes T b t)) f = sum (filter is_leader (nodes T a t)) f.
  Proof.
    intros L F. rewrite !sum_filter. apply same_sum; auto. intros x y e. now rewrite (alike_leader e), (F _ _ e).
  Qed.
  Lemma same_children {t u v} f : t < T -> E t u v = true -> respects (E (S t)) f ->
    sum (children T b t u) f = sum (children T a t v) f.
  Proof.
    intros L e F. rewrite (children_respects e). unfold children. rewrite !sum_filter. apply same_sum; auto.
    intros x y xy. now rewrite (alike_right (alike_parent xy)), (F _ _ xy).
  Qed.
  Lemma same_on_nodes t w : t <= T -> on_nodes T a t w -> on_nodes T b t w.
  Proof. intros L [W P]. split; auto. intros v (u & I & ->%W)%same_node; auto. Qed.
  Lemma same_balanced t w : t < T -> respects (E (S t)) w -> balanced T a t w -> balanced T b t w.
  Proof.
    intros L W B u (v & I & e)%same_node; [|lia]. rewrite (same_children _ L e), B, same_sum; auto.
    - apply sum_ext. intros. now rewrite (red_left _ e).
    - intros x y xy. now rewrite (W _ _ xy), (red_right u xy).
    - intros x y xy. now rewrite (W _ _ xy), (alike_outdegree xy).
  Qed.
End Transport.
